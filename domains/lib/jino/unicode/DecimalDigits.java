package jino.unicode;

import jino.vm.NoInline;

/** Digits outside ASCII. Parsing any number reaches this, so it is a short search in place of a table. */
public final class DecimalDigits {
    private static final char FULLWIDTH_A = '\uff21';
    private static final char FULLWIDTH_SMALL_A = '\uff41';

    private DecimalDigits() {}

    /** The value of a digit or a full-width Latin letter, from 0 to 35, or -1. */
    @NoInline
    public static int value(char c) {
        int letter = c - (c >= FULLWIDTH_SMALL_A ? FULLWIDTH_SMALL_A : FULLWIDTH_A);
        return letter >= 0 && letter < 26 ? letter + 10 : search(Tables.BASIC_ZEROS, c);
    }

    /** The value of a digit beyond the basic plane, or -1. */
    public static int supplementaryValue(int codePoint) {
        return codePoint >> 16 == 1 ? search(Tables.SUPPLEMENTARY_ZEROS, (char) codePoint) : -1;
    }

    private static int search(String zeros, char c) {
        for (int i = 0; i < zeros.length() && zeros.charAt(i) <= c; i++) {
            if (c - zeros.charAt(i) < 10) {
                return c - zeros.charAt(i);
            }
        }
        return -1;
    }
}
