package jino.vm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Gives a member, or a stand-in for a JDK class, a name that javac would not accept here. */
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD})
public @interface JavaName {
    String value();
}
