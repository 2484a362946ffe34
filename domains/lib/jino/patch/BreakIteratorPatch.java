package jino.patch;

import java.text.BreakIterator;
import java.util.Locale;
import jino.locale.Locales;
import jino.vm.JavaName;
import jino.vm.Replaces;
import jino.vm.VM;

/** The JDK's general rules. Thai, which needs a dictionary, is refused. */
@Replaces(value = "java.text.BreakIterator", dropInitializer = true)
final class BreakIteratorPatch {
    @JavaName("sun.text.RuleBasedBreakIterator")
    static final class Rules {
        Rules(String name, byte[] data) {}
    }

    public static BreakIterator getCharacterInstance(Locale locale) {
        return of(locale, VM.jdkData("sun/text/resources/CharacterBreakIteratorData"));
    }

    public static BreakIterator getWordInstance(Locale locale) {
        return of(locale, VM.jdkData("sun/text/resources/WordBreakIteratorData"));
    }

    public static BreakIterator getLineInstance(Locale locale) {
        return of(locale, VM.jdkData("sun/text/resources/LineBreakIteratorData"));
    }

    public static BreakIterator getSentenceInstance(Locale locale) {
        return of(locale, VM.jdkData("sun/text/resources/SentenceBreakIteratorData"));
    }

    private static BreakIterator of(Locale locale, byte[] data) {
        if (locale.getLanguage().equals("th")) {
            throw Locales.unknown("boundaries", locale);
        }
        return (BreakIterator) (Object) new Rules("rules", data);
    }
}
