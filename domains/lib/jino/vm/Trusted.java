package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks what the code of an untrusted domain may not call. */
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Trusted {}
