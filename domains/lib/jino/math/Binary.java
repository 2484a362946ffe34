package jino.math;

import jino.vm.VM;

/** The IEEE 754 binary formats as integers: a finite value is {@code significand} times two to the {@code exponent}. */
public final class Binary {
    public static final int DOUBLE_PRECISION = 53;
    public static final int DOUBLE_MIN_EXPONENT = -1074;
    public static final int FLOAT_PRECISION = 24;
    public static final int FLOAT_MIN_EXPONENT = -149;
    public static final long FRACTION_MASK = (1L << 52) - 1;

    private Binary() {}

    public static long significand(double value) {
        long fraction = VM.doubleToBits(value) & FRACTION_MASK;
        return magnitudeWord(value) >> 20 == 0 ? fraction : fraction | 1L << 52;
    }

    /** The weight of the last bit of the significand. */
    public static int exponent(double value) {
        return Math.max(magnitudeWord(value) >> 20, 1) - 1075;
    }

    /** The upper 32 bits. Comparing them is much cheaper than comparing doubles in software. */
    public static int highWord(double value) {
        return (int) (VM.doubleToBits(value) >> 32);
    }

    /** The upper 32 bits without the sign. */
    public static int magnitudeWord(double value) {
        return highWord(value) & Integer.MAX_VALUE;
    }

    static double withHighWord(double value, int word) {
        return VM.bitsToDouble((long) word << 32 | VM.doubleToBits(value) & 0xFFFFFFFFL);
    }

    static double fromHighWord(int word) {
        return VM.bitsToDouble((long) word << 32);
    }

    /** The value cut to 21 significant bits, so that products of such values are exact. */
    static double head(double value) {
        return fromHighWord(highWord(value));
    }

    /** Two to the power of an exponent in the normal range. */
    public static double powerOfTwo(int exponent) {
        return fromHighWord(exponent + 1023 << 20);
    }

    /** The double nearest to an unsigned significand times two to the exponent. */
    public static double toDouble(long significand, int exponent) {
        return VM.bitsToDouble(round(significand, exponent, DOUBLE_PRECISION, DOUBLE_MIN_EXPONENT));
    }

    /**
     * The bits of the nearest value in a format, ties to even. A caller that has dropped bits sets the lowest one, and
     * keeps at least two more than the precision.
     */
    public static long round(long significand, int exponent, int precision, int minExponent) {
        int zeros = Long.numberOfLeadingZeros(significand);
        significand <<= zeros;
        int dropped = 64 - precision;
        int biased = exponent - zeros + dropped - minExponent;
        int infinite = 2 * (2 - minExponent - precision) + 1;
        if (biased < 0) {
            dropped -= biased;
            biased = 0;
        }
        if (significand == 0 || dropped > 64) {
            return 0;
        }
        if (biased >= infinite - 1) {
            return (long) infinite << precision - 1;
        }
        long kept = significand >>> 1 >>> dropped - 1;
        long rest = significand << 64 - dropped;
        if (rest < 0 && (rest << 1 | kept & 1) != 0) {
            kept++;
        }
        // The leading bit, and any carry from rounding, add to the exponent field.
        return ((long) biased << precision - 1) + kept;
    }

    /** The result for an argument outside a function's domain. A NaN keeps its bits, as on the JVM. */
    static double invalid(double x) {
        return x != x ? x : Double.NaN;
    }
}
