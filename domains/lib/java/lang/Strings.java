package java.lang;

import jino.vm.Trusted;

/** The inside of strings, for the library's other packages. */
@Trusted
public final class Strings {
    private Strings() {}

    public static boolean isLatin1(String text) {
        return text.coder == Chars.LATIN1;
    }

    /** The character at an index that the caller has checked. */
    public static char charAtUnchecked(String text, int index) {
        return text.at(index);
    }
}
