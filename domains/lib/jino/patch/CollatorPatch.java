package jino.patch;

import java.text.Collator;
import java.text.ParseException;
import java.text.RuleBasedCollator;
import java.util.Locale;
import jino.locale.Locales;
import jino.vm.Original;
import jino.vm.Replaces;

/** The JDK's default order, for the languages that do not adapt it. */
@Replaces(value = "java.text.Collator", dropInitializer = true)
final class CollatorPatch {
    private static RuleBasedCollator prototype;

    public static synchronized Collator getInstance(Locale locale) throws ParseException {
        if (!Locales.isListed(locale.getLanguage(), "  en de it nl pt ")) {
            throw Locales.unknown("collation", locale);
        }
        if (prototype == null) {
            prototype = new RuleBasedCollator(CollationRulesPatch.text());
            prototype.setDecomposition(Collator.NO_DECOMPOSITION);
        }
        return (Collator) prototype.clone();
    }

    @Replaces("sun.util.locale.provider.CollationRules")
    static final class CollationRulesPatch {
        @Original static String DEFAULTRULES;

        static String text() { return DEFAULTRULES; }
    }
}
