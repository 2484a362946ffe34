package keso.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Fails the build unless the method, and all that it calls, leave the heap alone. */
@Documented
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface NoHeapAllocation {}
