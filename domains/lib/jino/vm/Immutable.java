package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Promises that the array in this field is never written once it is stored there, so that it can live in flash. */
@Target({ElementType.FIELD})
public @interface Immutable {}
