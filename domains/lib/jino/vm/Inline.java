package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Expands the method into each direct caller before analysis, so that it sees that caller's constants and types. */
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Inline {}
