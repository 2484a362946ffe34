package jino.math;

import jino.vm.VM;

/** a * b + c with a single rounding. */
public final class FusedMultiplyAdd {
    private FusedMultiplyAdd() {}

    public static float of(float a, float b, float c) {
        double product = (double) a * b;
        double sum = product + c;
        double part = sum - product;
        double error = product - (sum - part) + (c - part);
        // Rounding the double to an odd last bit keeps the second rounding right.
        long bits = VM.doubleToBits(sum);
        if ((bits & 1) == 0 && Math.abs(error) > 0) {
            bits += error > 0 == sum > 0 ? 1 : -1;
        }
        return (float) VM.bitsToDouble(bits);
    }

    public static double of(double a, double b, double c) {
        if (a == 0 || b == 0 || !Double.isFinite(a) || !Double.isFinite(b)) {
            return a * b + c;
        }
        if (c == 0 || !Double.isFinite(c)) {
            return c == 0 ? a * b : c;
        }
        // Both terms become signed 128-bit values below 2^126, with at least 20 zeros at the low end.
        long left = aligned(a, 62);
        long right = aligned(b, 62);
        if (a < 0 != b < 0) {
            left = -left;
        }
        long high = Math.multiplyHigh(left, right);
        int productExponent = StrictLogarithm.binade(a) + StrictLogarithm.binade(b) - 124;
        long addend = c < 0 ? -aligned(c, 61) : aligned(c, 61);
        int addendExponent = StrictLogarithm.binade(c) - 125;
        if (productExponent >= addendExponent) {
            return add(high, left * right, productExponent, addend, 0, productExponent - addendExponent);
        }
        return add(addend, 0, addendExponent, high, left * right, addendExponent - productExponent);
    }

    /** The significand with its leading one at the given bit. */
    private static long aligned(double x, int bit) {
        long significand = Binary.significand(x);
        return significand << Long.numberOfLeadingZeros(significand) - 63 + bit;
    }

    /** Adds a second 128-bit value, shifted right by {@code distance}, and rounds. */
    private static double add(long high, long low, int exponent, long otherHigh, long otherLow, int distance) {
        for (int i = Math.min(distance, 128); i > 0; i--) {
            otherLow = otherHigh << 63 | otherLow >>> 1 | otherLow & 1;
            otherHigh >>= 1;
        }
        low += otherLow;
        high += otherHigh + Fixed.carry(low, otherLow);
        boolean negative = high < 0;
        if (negative) {
            low = -low;
            high = low == 0 ? -high : ~high;
        }
        int zeros = Long.numberOfLeadingZeros(high);
        long significand = high == 0 ? low : high << zeros | low >>> -zeros | (low << zeros == 0 ? 0 : 1);
        double result = Binary.toDouble(significand, exponent + 64 - zeros);
        return negative ? -result : result;
    }
}
