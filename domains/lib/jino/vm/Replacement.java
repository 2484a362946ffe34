package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a constructor of a {@link Replaces} class that takes the place of the JDK's. */
@Target({ElementType.CONSTRUCTOR})
public @interface Replacement {}
