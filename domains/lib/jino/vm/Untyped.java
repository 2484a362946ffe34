package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a class whose arrays hold any object, through {@link VM#objectAt} and {@link VM#setObjectAt}. Flow analysis
 * keeps the elements of each array class apart, so what they hold is not mixed up with that of every {@code Object[]}.
 */
@Target({ElementType.TYPE})
public @interface Untyped {}
