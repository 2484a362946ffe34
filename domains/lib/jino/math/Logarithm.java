package jino.math;

import jino.vm.Immutable;
import jino.vm.VM;

/**
 * Logarithms in fixed point. The significand is multiplied, exactly, by a short reciprocal of the nearest sixteenth,
 * which leaves a series in a value below 1/23.
 */
public final class Logarithm {
    /** Twice the decimal logarithm of e, unsigned Q64. */
    private static final long TWICE_LOG10_E = 0xDE5BD8A937287195L;

    /** Minus the logarithm of {@code reciprocal(12 + i)}, signed Q64. */
    @Immutable
    private static final long[] OFFSETS = {
        0xB66A783B31E74B78L, 0xCAE82606EFA1CE7AL, 0xDDE0E37BB58C9D9CL, 0xEF8A67CA671B8ED0L, 0x0000000000000000L,
        0x0F7518E0035C3DD8L, 0x1E3707EE30487B42L, 0x2C1662016128EBA9L, 0x392FF00F3A89D8B1L, 0x45AD732EB3EDCD67L,
        0x516E30285F7C4DDCL, 0x5D0761DB19EEC585L, 0x67AC91B2D3BA84BAL,
    };

    /** Element i is 1 / (i + 2), unsigned Q64. */
    @Immutable
    private static final long[] RECIPROCALS = new long[13];

    static {
        for (int i = 0; i < RECIPROCALS.length; i++) {
            RECIPROCALS[i] = Long.divideUnsigned(-1L, i + 2);
        }
    }

    private Logarithm() {}

    public static double log(double x) {
        return scaled(x, -1L, 0);
    }

    public static double log10(double x) {
        return scaled(x, TWICE_LOG10_E, -1);
    }

    static boolean isPositiveAndFinite(double x) {
        return VM.doubleToBits(x) > 0 && Binary.highWord(x) < 0x7FF00000;
    }

    /** The logarithm of a value that is not positive and finite. */
    static double special(double x) {
        return x == 0 ? Double.NEGATIVE_INFINITY : x < 0 ? Double.NaN : x;
    }

    /** 16 / sixteenths, Q10. */
    private static int reciprocal(int sixteenths) {
        return 32768 / sixteenths + 1 >> 1;
    }

    /** The natural logarithm times an unsigned Q64 factor and two to the exponent. */
    private static double scaled(double x, long factor, int exponent) {
        if (!isPositiveAndFinite(x)) {
            return special(x);
        }
        // x is 2^twos times a Q53 significand from 0.75 to 1.5.
        long significand = Binary.significand(x);
        int shift = Long.numberOfLeadingZeros(significand) - 10;
        if (significand << shift >= 3L << 52) {
            shift--;
        }
        significand <<= shift;
        int twos = Binary.exponent(x) + 53 - shift;
        int sixteenths = (int) (significand >> 48) + 1 >> 1;
        long rest = significand * reciprocal(sixteenths) << 1;
        long sum = 0;
        for (int i = RECIPROCALS.length - 1; i >= 0; i--) {
            sum = Fixed.signedTimes(rest, RECIPROCALS[i] - sum);
        }
        // Near one, the rest is the whole result and is scaled up. Elsewhere the point makes room for twos.
        int point = 64;
        if (twos == 0 && sixteenths == 16) {
            point += Long.numberOfLeadingZeros(Math.abs(rest) | 1) - 2;
            rest <<= point - 64;
        }
        long result = rest - Math.multiplyHigh(rest, sum) + OFFSETS[sixteenths - 12];
        if (twos != 0) {
            point = 31 + Integer.numberOfLeadingZeros(Math.abs(twos));
            result = (result >> 64 - point) + Fixed.signedTimes((long) twos << point, Fixed.LN2) + 1;
        }
        long magnitude = Math.abs(result);
        int zeros = Long.numberOfLeadingZeros(magnitude);
        double rounded = Binary.toDouble(Fixed.times(magnitude << zeros, factor), exponent - point - zeros);
        return result < 0 ? -rounded : rounded;
    }
}
