package keso.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Gives the C function of a native method a context, through which it can use objects, call back and throw. A method
 * that takes or returns a reference has one anyway. Any other is a plain C call.
 */
@Documented
@Target(ElementType.METHOD)
public @interface CallsJava {}
