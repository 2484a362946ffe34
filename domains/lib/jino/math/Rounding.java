package jino.math;

import jino.vm.VM;

/** Rounding to integers, scaling and remainders. All are exact, and most work on the bits. */
public final class Rounding {
    private Rounding() {}

    public static double floor(double x) {
        int exponent = Math.getExponent(x);
        long bits = VM.doubleToBits(x);
        if (exponent < 0) {
            return bits << 1 == 0 ? x : bits < 0 ? -1 : 0;
        }
        long fraction = exponent < 52 ? Binary.FRACTION_MASK >> exponent : 0;
        return VM.bitsToDouble((bits < 0 ? bits + fraction : bits) & ~fraction);
    }

    public static double rint(double x) {
        return Math.getExponent(x) < 52 ? Math.copySign(Math.abs(x) + 0x1p52 - 0x1p52, x) : x;
    }

    public static long round(double x) {
        int dropped = -Binary.exponent(x);
        if (dropped <= 0) {
            return (long) x;
        }
        long signed = Binary.highWord(x) < 0 ? -Binary.significand(x) : Binary.significand(x);
        return (signed >> Math.min(dropped - 1, 63)) + 1 >> 1;
    }

    public static int round(float x) {
        int truncated = (int) x;
        if (Math.getExponent(x) >= 23) {
            return truncated;
        }
        float fraction = x - truncated;
        return fraction >= 0.5f ? truncated + 1 : fraction < -0.5f ? truncated - 1 : truncated;
    }

    /** x times two to the power of {@code scale}, rounded once. */
    public static double scale(double x, int scale) {
        if (Binary.magnitudeWord(x) >= Circular.NOT_FINITE) {
            return x;
        }
        int exponent = Binary.exponent(x) + Math.max(-2200, Math.min(scale, 2200));
        return Math.copySign(Binary.toDouble(Binary.significand(x), exponent), x);
    }

    /** The remainder of a division whose quotient is rounded to the nearest integer, ties to even. */
    public static double remainder(double x, double y) {
        if (y == 0 || y != y || !Double.isFinite(x)) {
            return Double.NaN;
        }
        double divisor = Math.abs(y);
        // Doubling either is exact or overflows, and each comparison below is right in both cases.
        double rest = Math.abs(x) % (divisor + divisor);
        if (rest + rest > divisor) {
            rest -= divisor;
            if (rest + rest >= divisor) {
                rest -= divisor;
            }
        }
        return Binary.highWord(x) < 0 ? -rest : rest;
    }
}
