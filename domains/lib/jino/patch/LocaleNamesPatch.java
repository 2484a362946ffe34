package jino.patch;

import jino.vm.Original;
import jino.vm.Replaces;

/** The linked JDK's English names of languages and countries. */
public final class LocaleNamesPatch {
    private LocaleNamesPatch() {}

    public static Object[][] table() { return Bundle.TABLE; }

    @Replaces("sun.util.resources.cldr.LocaleNames_en")
    static final class Bundle {
        static final Object[][] TABLE = new Bundle().getContents();

        @Original native Object[][] getContents();
    }
}
