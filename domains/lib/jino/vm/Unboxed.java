package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a final class whose values are bare machine words. They are never null, cast or put in arrays. */
@Target({ElementType.TYPE})
public @interface Unboxed {}
