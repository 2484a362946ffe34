package jino.text;

import java.util.Locale;
import jino.vm.Immutable;

/** How common locales write numbers. For any other, formatting fails rather than guess. */
public final class Separators {
    /** Pairs: the grouping and decimal separators, and the locales that use them. */
    @Immutable
    private static final String[] STYLES = {
        ",.", "  en en_US en_GB en_CA en_AU en_NZ en_IE en_IN ja ja_JP ko ko_KR zh zh_CN zh_TW es_MX ",
        ".,", " de de_DE it it_IT es es_ES nl nl_NL pt pt_BR da da_DK tr tr_TR ",
        "\u202f,", " fr fr_FR ",
        "\u00a0,", " fr_CA ru ru_RU pl pl_PL cs cs_CZ sv sv_SE fi fi_FI uk uk_UA ",
    };

    private Separators() {}

    /** The grouping separator and the decimal separator. */
    public static String of(Locale locale) {
        String separators = find(locale);
        if (separators == null) {
            throw new UnsupportedOperationException("No number format for the locale " + locale);
        }
        return separators;
    }

    /** The same, or null if they are not known. */
    public static String find(Locale locale) {
        String name = " " + locale + " ";
        for (int i = 0; i < STYLES.length; i += 2) {
            if (STYLES[i + 1].contains(name)) {
                return STYLES[i];
            }
        }
        return null;
    }
}
