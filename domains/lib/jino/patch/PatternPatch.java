package jino.patch;

import java.util.regex.Matcher;
import jino.vm.Replaces;

/** Keeps the normalisation tables out of programs that use regular expressions. */
@Replaces("java.util.regex.Pattern")
final class PatternPatch {
    static String normalize(String pattern) {
        throw refusal();
    }

    static LinkageError refusal() {
        return new LinkageError("Pattern.CANON_EQ is not supported: use Normalizer on the pattern and the text");
    }

    @Replaces("java.util.regex.Pattern$NFCCharProperty")
    static final class CanonicalProperty {
        boolean match(Matcher matcher, int index, CharSequence text) {
            throw refusal();
        }
    }
}
