package jino.text;

import jino.math.Binary;

/** Floats and doubles in hexadecimal. */
public final class HexFloat {
    private static final int FRACTION_DIGITS = 13;

    private HexFloat() {}

    public static String toString(double value) {
        return toString(value, Double.MIN_EXPONENT);
    }

    public static String toString(float value) {
        return toString(value, Float.MIN_EXPONENT);
    }

    private static String toString(double value, int minExponent) {
        if (!Double.isFinite(value)) {
            return value > 0 ? "Infinity" : value < 0 ? "-Infinity" : "NaN";
        }
        StringBuilder out = new StringBuilder(Binary.highWord(value) < 0 ? "-0x" : "0x");
        int exponent = Math.max(Math.getExponent(value), minExponent);
        append(out, Binary.significand(value) >> exponent - 52 - Binary.exponent(value), exponent, 1);
        return out.toString();
    }

    /** A finite magnitude without its prefix, rounded half to even to a number of places, or exact if that is -1. */
    static void appendRounded(StringBuilder out, double value, int places) {
        long significand = Binary.significand(value);
        int exponent = Binary.exponent(value) + 52;
        if (places >= 0 && places < FRACTION_DIGITS && significand != 0) {
            int zeros = Long.numberOfLeadingZeros(significand) - 11;
            significand <<= zeros;
            exponent -= zeros;
            long unit = 1L << 52 - 4 * Math.max(places, 1);
            significand = significand + (unit >> 1) - ((significand & unit) == 0 ? 1 : 0) & -unit;
            if (significand >> 53 != 0) {
                significand >>= 1;
                exponent++;
            }
        }
        append(out, significand, exponent, Math.max(places, 1));
    }

    /** The significand has 52 bits behind its point. */
    private static void append(StringBuilder out, long significand, int exponent, int minPlaces) {
        out.append((int) (significand >> 52)).append('.');
        for (long rest = significand << 12; rest != 0 || minPlaces > 0; rest <<= 4, minPlaces--) {
            out.append(Radix.symbol((int) (rest >>> 60)));
        }
        out.append('p').append(significand == 0 ? 0 : exponent);
    }
}
