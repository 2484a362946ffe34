package jino.math;

import jino.vm.Immutable;

/** Logarithms with the fdlibm approximations. The order of operations fixes the last bit. */
public final class StrictLogarithm {
    private static final double LN2_HEAD = StrictExponential.LN2_HEAD;
    private static final double LN2_TAIL = StrictExponential.LN2_TAIL;

    @Immutable
    private static final double[] SERIES = {
        6.666666666666735130e-01, 3.999999999940941908e-01, 2.857142874366239149e-01, 2.222219843214978396e-01,
        1.818357216161805012e-01, 1.531383769920937332e-01, 1.479819860511658591e-01,
    };

    @Immutable
    private static final double[] SERIES_EVEN = {
        SERIES[0], SERIES[2], SERIES[4], SERIES[6],
    };

    @Immutable
    private static final double[] SERIES_ODD = {
        SERIES[1], SERIES[3], SERIES[5],
    };

    private StrictLogarithm() {}

    public static double log(double x) {
        if (!Logarithm.isPositiveAndFinite(x)) {
            return Logarithm.special(x);
        }
        int twos = binade(x);
        int fraction = Binary.highWord(Rounding.scale(x, -twos)) & 0xFFFFF;
        if (fraction >= 0x6A09C) {
            twos++;
        }
        double f = Rounding.scale(x, -twos) - 1;
        double tail = twos * LN2_TAIL;
        double deficit;
        if ((fraction + 2 & 0xFFFFF) < 3) {
            deficit = f * f * (0.5 - 0.33333333333333333 * f) - tail;
        } else {
            double s = f / (2 + f);
            double z = s * s;
            double series = z * Polynomial.at(z * z, SERIES_EVEN) + z * z * Polynomial.at(z * z, SERIES_ODD);
            if (fraction >= 0x6147A && fraction <= 0x6B851) {
                double halfSquare = 0.5 * f * f;
                deficit = halfSquare - (s * (halfSquare + series) + tail);
            } else {
                deficit = s * (f - series) - tail;
            }
        }
        return twos * LN2_HEAD - (deficit - f);
    }

    public static double log10(double x) {
        if (!Logarithm.isPositiveAndFinite(x)) {
            return Logarithm.special(x);
        }
        int twos = binade(x);
        if (twos < 0) {
            twos++;
        }
        double rest = twos * 3.69423907715893078616e-13 + 4.34294481903251816668e-01 * log(Rounding.scale(x, -twos));
        return rest + twos * 3.01029995663611771306e-01;
    }

    public static double log1p(double x) {
        double sum = 1 + x;
        if (!Logarithm.isPositiveAndFinite(sum)) {
            return Logarithm.special(sum);
        }
        int word = Binary.magnitudeWord(x);
        if (word < 0x3E200000) {
            return word < 0x3C900000 ? x : x - x * x * 0.5;
        }
        int twos = 0;
        double f = x;
        double tail = 0;
        boolean nearPowerOfTwo = false;
        if (x < 0 ? word > 0x3FD2BEC3 : word >= 0x3FDA827A) {
            twos = binade(word < 0x43400000 ? sum : x);
            if (word < 0x43400000) {
                tail = (twos > 0 ? 1 - (sum - x) : x - (sum - 1)) / sum;
            } else {
                sum = x;
            }
            int fraction = Binary.highWord(sum) & 0xFFFFF;
            nearPowerOfTwo = fraction == 0 || fraction > 0xFFFFC;
            if (fraction >= 0x6A09E) {
                twos++;
            }
            f = Rounding.scale(sum, -twos) - 1;
            tail = twos == 0 ? 0 : twos * LN2_TAIL + tail;
        }
        double halfSquare = 0.5 * f * f;
        if (nearPowerOfTwo) {
            return twos * LN2_HEAD - (halfSquare * (1 - 0.66666666666666666 * f) - tail - f);
        }
        double s = f / (2 + f);
        double series = s * s * Polynomial.at(s * s, SERIES);
        return twos * LN2_HEAD - (halfSquare - (s * (halfSquare + series) + tail) - f);
    }

    /** The floor of the binary logarithm of a positive, finite value. */
    static int binade(double x) {
        return Binary.exponent(x) + 63 - Long.numberOfLeadingZeros(Binary.significand(x));
    }
}
