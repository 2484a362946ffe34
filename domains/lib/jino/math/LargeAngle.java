package jino.math;

import jino.vm.Immutable;

/**
 * The remainder of a large angle, as the terms that fdlibm adds up: their rounding shows in the last bit of a result.
 *
 * <p>The fraction of x times 2/pi is a long multiplication in columns of 24 bits, cut off after the {@code last}. If it
 * is nearer to one it is {@code negative}, and its complement is taken. Columns are recomputed instead of stored, so
 * that nothing allocates.
 */
final class LargeAngle {
    static final int FIRST_COLUMN = -1;

    /** How many columns follow the first that is not zero. */
    private static final int GUARD_COLUMNS = 4;

    private static final int COLUMN_MASK = 0xFFFFFF;

    /** Pi/2 in pieces of 24 bits. */
    @Immutable
    private static final double[] HALF_PI = {
        1.57079625129699707031e+00, 7.54978941586159635335e-08, 5.39030252995776476554e-15,
        3.28200341580791294123e-22, 1.27065575308067607349e-29,
    };

    private LargeAngle() {}

    static int lastColumn(double x, boolean negative) {
        int leading = FIRST_COLUMN;
        while (leading < GUARD_COLUMNS && piece(x, negative, GUARD_COLUMNS, leading) == 0) {
            leading++;
        }
        return Math.max(leading, 0) + GUARD_COLUMNS;
    }

    /** One column of the fraction times pi/2. */
    static double term(double x, boolean negative, int last, int column) {
        double sum = 0;
        for (int i = 0; i < HALF_PI.length && column - i >= FIRST_COLUMN; i++) {
            sum += HALF_PI[i] * piece(x, negative, last, column - i);
        }
        return sum;
    }

    /** What one column adds to the fraction. */
    private static double piece(double x, boolean negative, int last, int column) {
        long significand = Binary.significand(x);
        int exponent = Binary.exponent(x) + 29;
        int skipped = Math.max((exponent - 3) / 24, 0) + 1;
        long sum = 0;
        for (int i = last; i >= column; i--) {
            int end = 24 * (skipped + i);
            long products = i < 0 ? 0 : (significand >> 29) * (Circular.window(end) & COLUMN_MASK)
                    + (significand >> 5 & COLUMN_MASK) * (Circular.window(end - 24) & COLUMN_MASK)
                    + (significand << 19 & COLUMN_MASK) * (Circular.window(end - 48) & COLUMN_MASK);
            sum = (sum >> 24) + (negative ? -products : products);
        }
        int weight = exponent - 24 * (skipped + column);
        int fractionBits = Math.max(0, Math.min(-weight, 24));
        return ((int) sum & (1 << fractionBits) - 1) * Binary.powerOfTwo(weight);
    }
}
