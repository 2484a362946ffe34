package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Keeps the method out of its callers. */
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface NoInline {}
