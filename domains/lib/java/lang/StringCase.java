package java.lang;

import static java.lang.Chars.LATIN1;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Locale;

/** Upper and lower case of whole strings. Latin-1 text needs none of the Unicode tables. */
final class StringCase {
    private static final char SHARP_S = 0xDF;
    private static final char MICRO = 0xB5;
    private static final char Y_DIAERESIS = 0xFF;
    private static final char DOTTED_CAPITAL_I = 0x130;
    private static final char DOTLESS_I = 0x131;
    private static final char CAPITAL_Y_DIAERESIS = 0x178;
    private static final char DOT_ABOVE = 0x307;
    private static final char CAPITAL_MU = 0x39C;
    private static final char CAPITAL_SIGMA = 0x3A3;
    private static final char FINAL_SIGMA = 0x3C2;
    private static final int CASE_BIT = 0x20;

    private StringCase() {}

    static final class Order implements Comparator<String>, Serializable {
        private static final long serialVersionUID = 1;

        @Override
        public int compare(String left, String right) {
            return left.compareToIgnoreCase(right);
        }
    }

    /** Orders two checked ranges, ignoring case. */
    static int compare(String left, int i, int leftEnd, String right, int j, int rightEnd) {
        boolean latin1 = left.coder == LATIN1 && right.coder == LATIN1;
        while (i < leftEnd && j < rightEnd) {
            int a = latin1 ? foldLatin1(left.at(i)) : fold(left, i, leftEnd);
            int b = latin1 ? foldLatin1(right.at(j)) : fold(right, j, rightEnd);
            if (a != b) {
                return a - b;
            }
            i += Character.charCount(a);
            j += Character.charCount(b);
        }
        return (leftEnd - i) - (rightEnd - j);
    }

    private static int foldLatin1(char c) {
        return c == MICRO ? CAPITAL_MU | CASE_BIT : isLatin1Capital(c) ? c | CASE_BIT : c;
    }

    private static int fold(String text, int index, int end) {
        int codePoint = index + 1 < end ? CodePoints.at(text, index) : text.at(index);
        return Character.toLowerCase(Character.toUpperCase(codePoint));
    }

    private static boolean isLatin1Capital(int c) {
        return c >= 'A' && c <= 'Z' || c >= 0xC0 && c <= 0xDE && c != 0xD7;
    }

    static String toLower(String text) {
        if (text.coder != LATIN1) {
            return wideToLower(text);
        }
        byte[] lower = null;
        for (int i = 0; i < text.value.length; i++) {
            if (isLatin1Capital(text.at(i))) {
                lower = lower == null ? text.value.clone() : lower;
                lower[i] |= CASE_BIT;
            }
        }
        return lower == null ? text : new String(lower, LATIN1);
    }

    static String toUpper(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.at(i);
            if (c == SHARP_S) {
                out.add("SS");
            } else if (text.coder != LATIN1) {
                int codePoint = CodePoints.at(text, i);
                i += Character.charCount(codePoint) - 1;
                if (!UpperExpansions.append(out, codePoint)) {
                    out.appendCodePoint(Character.toUpperCase(codePoint));
                }
            } else if (c == MICRO || c == Y_DIAERESIS) {
                out.append(c == MICRO ? CAPITAL_MU : CAPITAL_Y_DIAERESIS);
            } else {
                out.addLatin1(isLatin1Capital(c ^ CASE_BIT) ? (char) (c ^ CASE_BIT) : c);
            }
        }
        return changed(text, out);
    }

    static String toLower(String text, Locale locale) {
        if (!isTurkic(locale)) {
            return toLower(text);
        }
        return toLower(text.replace("I" + DOT_ABOVE, "i").replace(DOTTED_CAPITAL_I, 'i').replace('I', DOTLESS_I));
    }

    static String toUpper(String text, Locale locale) {
        return toUpper(isTurkic(locale) ? text.replace('i', DOTTED_CAPITAL_I) : text);
    }

    private static boolean isTurkic(Locale locale) {
        String language = locale.getLanguage();
        return language.equals("tr") || language.equals("az");
    }

    private static String wideToLower(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int codePoint = CodePoints.at(text, i);
            if (codePoint == DOTTED_CAPITAL_I) {
                out.append('i').append(DOT_ABOVE);
            } else if (codePoint == CAPITAL_SIGMA && wordHasCase(text, i, -1) && !wordHasCase(text, i, 1)) {
                out.append(FINAL_SIGMA);
            } else {
                out.appendCodePoint(Character.toLowerCase(codePoint));
            }
            i += Character.charCount(codePoint);
        }
        return changed(text, out);
    }

    /** Whether the word around {@code index} has another letter with case in the given direction. */
    private static boolean wordHasCase(String text, int index, int step) {
        for (int i = index + step; i >= 0 && i < text.length(); i += step) {
            char c = text.at(i);
            if (Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c)) {
                return true;
            }
            if (!Character.isLetterOrDigit(c) && Character.getType(c) != Character.NON_SPACING_MARK && c != '\'') {
                break;
            }
        }
        return false;
    }

    /** A conversion that changes nothing returns the same object, as on the JVM. */
    private static String changed(String text, StringBuilder converted) {
        String result = converted.toString();
        return result.equals(text) ? text : result;
    }
}
