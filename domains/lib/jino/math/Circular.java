package jino.math;

import jino.vm.Immutable;
import jino.vm.NoInline;

/**
 * Sine, cosine and tangent in fixed point, with a relative error near 2^-61 before the final rounding.
 *
 * <p>Every argument takes the same exact reduction (Payne and Hanek, "Radian Reduction for Trigonometric Functions"),
 * which needs only the bits of 2/pi that can reach the quadrant and the remainder. Nothing allocates.
 */
public final class Circular {
    /** Unsigned Q64, rounded down. */
    private static final long QUARTER_PI = 0xC90FDAA22168C234L;

    /** The high word of 2^-27. Below it, the first term of each series is the rounded result. */
    static final int TINY = 0x3E400000;

    static final int NOT_FINITE = 0x7FF00000;

    /** The binary expansion of 2/pi, after two words of zeros. */
    @Immutable
    private static final long[] TWO_OVER_PI = {
        0, 0, 0xA2F9836E4E441529L, 0xFC2757D1F534DDC0L, 0xDB6295993C439041L, 0xFE5163ABDEBBC561L,
        0xB7246E3A424DD2E0L, 0x06492EEA09D1921CL, 0xFE1DEB1CB129A73EL, 0xE88235F52EBB4484L, 0xE99C7026B45F7E41L,
        0x3991D639835339F4L, 0x9C845F8BBDF9283BL, 0x1FF897FFDE05980FL, 0xEF2F118B5A0A6D1FL, 0x6D367ECF27CB09B7L,
        0x4F463F669E5FEA2DL, 0x7527BAC7EBE5F17BL, 0x3D0739F78A5292EAL, 0x6BFB5FB11F8D5D08L, 0x56033046FC7B6BABL,
        0xF0CFBC209AF4361DL,
    };

    private Circular() {}

    public static double sin(double x) {
        return Binary.magnitudeWord(x) < TINY ? x : sine(x, Binary.highWord(x) >>> 31 << 1);
    }

    public static double cos(double x) {
        return Binary.magnitudeWord(x) < TINY ? 1 : sine(x, 1);
    }

    public static double tan(double x) {
        int word = Binary.magnitudeWord(x);
        if (word < TINY || word >= NOT_FINITE) {
            return word < TINY ? x : Binary.invalid(x);
        }
        long phase = phase(x, 0);
        int zeros = zeros(phase);
        long angle = angle(x, phase, zeros);
        long square = square(angle, zeros);
        long sine = angle - Fixed.times(angle, series(square, 3));
        long cosine = ~series(square, 2);
        boolean inverted = (quadrant(phase) & 1) != 0;
        double result = inverted ? quotient(cosine, sine, zeros - 1) : quotient(sine, cosine, 1 - zeros);
        return inverted ^ phase << 2 < 0 ^ Binary.highWord(x) < 0 ? -result : result;
    }

    /** The sine of |x| plus some quarter turns. */
    @NoInline
    private static double sine(double x, int quarters) {
        if (Binary.magnitudeWord(x) >= NOT_FINITE) {
            return Binary.invalid(x);
        }
        long phase = phase(x, 0);
        int zeros = zeros(phase);
        long angle = angle(x, phase, zeros);
        int quadrant = quadrant(phase) + quarters;
        long series = series(square(angle, zeros), 3 - (quadrant & 1));
        boolean negative = (quadrant & 2) != 0;
        long significand = ~series;
        int exponent = -64;
        if ((quadrant & 1) == 0) {
            significand = angle - Fixed.times(angle, series);
            exponent = -63 - zeros;
            negative ^= phase << 2 < 0;
        }
        double result = Binary.toDouble(significand, exponent);
        return negative ? -result : result;
    }

    /** 64 bits of |x| in turns, after the first {@code skip} bits behind the point. */
    @NoInline
    static long phase(double x, int skip) {
        long significand = Binary.significand(x);
        int point = Binary.exponent(x) + 62 + skip;
        long high = 0;
        long low = 0;
        for (int end = point + 128; end >= point; end -= 64) {
            long window = window(end);
            low = significand * window + high;
            high = Fixed.times(significand, window) + Fixed.carry(low, high);
        }
        return low;
    }

    /** The 64 bits of 2/pi that end at the given place behind the point. */
    static long window(int end) {
        int index = (end >> 6) + 1;
        return TWO_OVER_PI[index] << end | TWO_OVER_PI[index + 1] >>> 1 >>> ~end;
    }

    /** The nearest quarter turn. The phase without its top two bits is the signed remainder. */
    static int quadrant(long phase) {
        return (int) (phase + (1L << 61) >>> 62);
    }

    /** The leading zeros of the remainder's magnitude: at least one. */
    private static int zeros(long phase) {
        return Long.numberOfLeadingZeros(phase << 2 ^ phase << 2 >> 63 | 3);
    }

    /** The remainder's magnitude in radians, unsigned Q(63 + zeros). */
    private static long angle(double x, long phase, int zeros) {
        return Fixed.times(phase(x, 2 + zeros) ^ phase << 2 >> 63, QUARTER_PI) + 1;
    }

    private static long square(long angle, int zeros) {
        return zeros > 32 ? 0 : Fixed.times(angle, angle) >>> 2 * zeros - 2;
    }

    /** z/n! - z^2/(n+2)! + ..., unsigned Q64. */
    private static long series(long z, int n) {
        long sum = 0;
        for (int i = n + 14; i >= 0; i -= 2) {
            sum = Fixed.times(Fixed.INVERSE_FACTORIALS[i] - sum, z);
        }
        return sum;
    }

    /** The quotient of two unsigned values that are within a factor of four, times two to the exponent. */
    private static double quotient(long dividend, long divisor, int exponent) {
        int dividendZeros = Long.numberOfLeadingZeros(dividend);
        int divisorZeros = Long.numberOfLeadingZeros(divisor);
        long rest = dividend << dividendZeros;
        long step = divisor << divisorZeros;
        boolean overflowed = false;
        long bits = 0;
        for (int i = 0; i < 58; i++) {
            bits <<= 1;
            if (overflowed || Long.compareUnsigned(rest, step) >= 0) {
                rest -= step;
                bits++;
            }
            overflowed = rest < 0;
            rest <<= 1;
        }
        return Binary.toDouble(bits | 1, exponent - 57 + divisorZeros - dividendZeros);
    }
}
