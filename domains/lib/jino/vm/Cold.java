package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a rarely called method: it is never inlined, and paths that call it are laid out of the way. */
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Cold {}
