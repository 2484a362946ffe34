package java.lang;

import java.util.stream.IntStream;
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

    public static IntStream stream(CharSequence text, boolean joinSurrogates) {
        return CodePoints.stream(text, joinSurrogates);
    }

    public static String join(String prefix, String suffix, String delimiter, String[] parts, int count) {
        return StringEdits.join(prefix, suffix, delimiter, parts, count);
    }
}
