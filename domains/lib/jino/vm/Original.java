package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Declares, in a {@link Replaces} class, a member that the JDK's class already has. */
@Target({ElementType.METHOD, ElementType.FIELD})
public @interface Original {}
