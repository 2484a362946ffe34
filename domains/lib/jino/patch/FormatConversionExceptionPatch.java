package jino.patch;

import jino.vm.Original;
import jino.vm.Replaces;

/** Its own message is formatted, which would give every program that formats a cache of {@code Character}s. */
@Replaces("java.util.IllegalFormatConversionException")
class FormatConversionExceptionPatch {
    @Original
    private char c;

    @Original
    private Class<?> arg;

    public String getMessage() {
        return c + " != " + arg.getName();
    }
}
