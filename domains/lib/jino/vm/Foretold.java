package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * A field that only the compiler sets, in constant objects, and that takes no room. Reading it gives the value that all
 * objects which can get to that place agree on, or else zero. So zero must always be a safe answer.
 */
@Target({ElementType.FIELD})
public @interface Foretold {}
