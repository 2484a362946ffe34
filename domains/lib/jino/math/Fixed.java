package jino.math;

import jino.vm.Immutable;
import jino.vm.NoInline;

/** Fixed-point arithmetic in longs. Qn means a value times two to the n. */
final class Fixed {
    /** The natural logarithm of two, unsigned Q64, rounded down. */
    static final long LN2 = 0xB17217F7D1CF79ABL;

    /** Element i is 1 / (i + 2)!, unsigned Q64. */
    @Immutable
    static final long[] INVERSE_FACTORIALS = new long[18];

    static {
        long term = 1L << 63;
        for (int i = 0; i < INVERSE_FACTORIALS.length; i++) {
            INVERSE_FACTORIALS[i] = term;
            term = Long.divideUnsigned(term, i + 3);
        }
    }

    private Fixed() {}

    /** An unsigned value times an unsigned Q64 fraction. One copy, as it takes many 32-bit instructions. */
    @NoInline
    static long times(long value, long fraction) {
        return Math.unsignedMultiplyHigh(value, fraction);
    }

    /** A signed value times an unsigned Q64 fraction. */
    static long signedTimes(long value, long fraction) {
        return times(value, fraction) - (value >> 63 & fraction);
    }

    /** The low 64 bits of the value in Q{@code point}. The point must not exceed the weight of its last bit by 64. */
    static long of(double value, int point) {
        int shift = Binary.exponent(value) + point;
        long significand = Binary.significand(value);
        long magnitude = shift >= 0 ? significand << shift : significand >>> Math.min(-shift, 63);
        return Binary.highWord(value) < 0 ? -magnitude : magnitude;
    }

    /** One if the unsigned addition that gave {@code sum} from {@code addend} wrapped around, or else zero. */
    static int carry(long sum, long addend) {
        return sum + Long.MIN_VALUE < addend + Long.MIN_VALUE ? 1 : 0;
    }
}
