package jino.text;

import jino.math.Binary;
import jino.vm.VM;

/** Floats and doubles as {@code toString} shows them. */
public final class Decimal {
    private Decimal() {}

    public static void append(StringBuilder out, double value) {
        long bits = VM.doubleToBits(value);
        append(out, bits < 0, Binary.magnitudeWord(value) >> 20, bits & Binary.FRACTION_MASK, 52, 0x7FF);
    }

    public static void append(StringBuilder out, float value) {
        int bits = VM.floatToBits(value);
        append(out, bits < 0, bits >> 23 & 0xFF, bits & 0x7FFFFF, 23, 0xFF);
    }

    /** Works on the fields of either format, so that printing does no floating-point arithmetic. */
    private static void append(
            StringBuilder out, boolean negative, int biased, long fraction, int width, int infinite) {
        if (biased == infinite && fraction != 0) {
            out.append("NaN");
            return;
        }
        if (negative) {
            out.append('-');
        }
        if (biased == infinite || biased == 0 && fraction == 0) {
            out.append(biased == 0 ? "0.0" : "Infinity");
            return;
        }
        long significand = biased == 0 ? fraction : fraction | 1L << width;
        int exponent = Math.max(biased, 1) - (infinite >> 1) - width;
        // The least normal value has evenly spaced neighbours, but its digits come out the same.
        boolean lopsided = fraction == 0;
        int scale = Shortest.scale(significand, exponent, lopsided);
        layOut(out, Shortest.digits(significand, exponent, lopsided, scale), scale);
    }

    private static void layOut(StringBuilder out, long digits, int scale) {
        int magnitude = Digits.length(digits) + scale - 1;
        for (long tenth = Digits.tenth(digits); tenth * 10 == digits; tenth = Digits.tenth(tenth)) {
            digits = tenth;
        }
        boolean scientific = magnitude < -3 || magnitude >= 7;
        int point = out.length() + 1 + (scientific ? 0 : Math.max(magnitude, 0));
        for (int i = magnitude; i < 0 && !scientific; i++) {
            out.append('0');
        }
        out.append(digits);
        while (out.length() <= point) {
            out.append('0');
        }
        out.append('.');
        for (int i = out.length() - 1; i > point; i--) {
            out.setCharAt(i, out.charAt(i - 1));
        }
        out.setCharAt(point, '.');
        if (scientific) {
            out.append('E').append(magnitude);
        }
    }
}
