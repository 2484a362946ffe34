package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Declares, in a {@link Replaces} class, a member that the JDK's class already has. Marks on a method are added to it. */
@Target({ElementType.METHOD, ElementType.FIELD})
public @interface Original {}
