package jino.locale;

import java.util.Locale;

/** Reads the tables of this package. They are lists in single strings, which cost less flash than arrays. */
public final class Locales {
    private Locales() {}

    /** Whether the name is in a list that has a space before and after each entry. */
    public static boolean isListed(String name, String list) {
        return list.contains(" " + name + " ");
    }

    /** An entry of a list that is separated by bars, or null beyond its ends. */
    public static String entry(String list, int index) {
        int start = 0;
        for (int i = 0; i != index; i++) {
            start = list.indexOf('|', start) + 1;
            if (start == 0) {
                return null;
            }
        }
        int end = list.indexOf('|', start);
        return list.substring(start, end < 0 ? list.length() : end);
    }

    /** What follows the name and a colon in a list that has a bar before and after each entry, or null. */
    public static String lookUp(String list, String name) {
        int found = list.indexOf("|" + name + ":");
        return found < 0 ? null : list.substring(found + name.length() + 2, list.indexOf('|', found + 1));
    }

    /** The value of a key in the contents of a resource bundle, or null. */
    public static String lookUp(Object[][] contents, String key) {
        for (Object[] pair : contents) {
            if (key.equals(pair[0])) {
                return (String) pair[1];
            }
        }
        return null;
    }

    /** Fails unless the locale takes the English names for things. */
    public static void requireEnglish(String what, Locale locale) {
        if (!locale.getLanguage().equals("en")) {
            throw unknown(what, locale);
        }
    }

    /** What is thrown in place of a guess. */
    public static UnsupportedOperationException unknown(String what, Locale locale) {
        return new UnsupportedOperationException("No " + what + " for the locale " + locale);
    }
}
