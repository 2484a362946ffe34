package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a static method without visible effects that returns an object whose {@code value} field is its argument. */
@Target({ElementType.METHOD})
public @interface Boxes {}
