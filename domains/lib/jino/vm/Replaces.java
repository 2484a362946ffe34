package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Merges the members of this class into the named JDK class, in place of those with the same signature. */
@Target({ElementType.TYPE})
public @interface Replaces {
    /** The binary name of the JDK class. */
    String value();

    /** Whether the JDK's static initialiser is left out even though this class has none. */
    boolean dropInitializer() default false;
}
