package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a method of a collector as a way into domain zero. There, in the method and in all that it calls, {@code new}
 * takes from {@link ZeroHeap}. No reference and no throwable crosses the border.
 */
@Target(ElementType.METHOD)
public @interface DomainZero {}
