package jino.math;

import jino.vm.Immutable;

/** Exponential and hyperbolic functions as fdlibm approximates them. The order of operations fixes the last bit. */
public final class StrictExponential {
    /** The logarithm of two, split so that multiples of the head are exact. */
    static final double LN2_HEAD = 6.93147180369123816490e-01;

    static final double LN2_TAIL = 1.90821492927058770002e-10;

    private static final double OVERFLOW = 7.09782712893383973096e+02;
    private static final double UNDERFLOW = -7.45133219101941108420e+02;
    private static final int TWENTY_TWO = 0x40360000;

    @Immutable
    private static final double[] EXP = {
        1.66666666666666019037e-01, -2.77777777770155933842e-03, 6.61375632143793436117e-05,
        -1.65339022054652515390e-06, 4.13813679705723846039e-08,
    };

    @Immutable
    private static final double[] EXPM1 = {
        1, -3.33333333333331316428e-02, 1.58730158725481460165e-03, -7.93650757867487942473e-05,
        4.00821782732936239552e-06, -2.01099218183624371326e-07,
    };

    private StrictExponential() {}

    public static double exp(double x) {
        if (!(x <= OVERFLOW) || x < UNDERFLOW) {
            return x < 0 ? 0 : x * Double.POSITIVE_INFINITY;
        }
        if (Binary.magnitudeWord(x) < 0x3E300000) {
            return 1 + x;
        }
        int twos = twos(x);
        double high = x - twos * LN2_HEAD;
        double low = twos * LN2_TAIL;
        double rest = high - low;
        double c = kernel(rest);
        return Rounding.scale(1 - (low - rest * c / (2 - c) - high), twos);
    }

    public static double expm1(double x) {
        if (!(x <= OVERFLOW) || x < -40) {
            return x < 0 ? -1 : x * Double.POSITIVE_INFINITY;
        }
        if (Binary.magnitudeWord(x) < 0x3C900000) {
            return x;
        }
        int twos = twos(x);
        double high = x - twos * LN2_HEAD;
        double low = twos * LN2_TAIL;
        double rest = high - low;
        double halfSquare = rest * (0.5 * rest);
        double series = Polynomial.at(halfSquare, EXPM1);
        double t = 3 - series * (0.5 * rest);
        double e = halfSquare * ((series - t) / (6 - rest * t));
        if (twos == 0) {
            return rest - (rest * e - halfSquare);
        }
        double lost = high - rest - low;
        e = rest * (e - lost) - lost - halfSquare;
        if (twos == -1) {
            return 0.5 * (rest - e) - 0.5;
        }
        if (twos == 1) {
            return rest < -0.25 ? -2 * (e - (rest + 0.5)) : 1 + 2 * (rest - e);
        }
        if (twos < 0 || twos > 56) {
            return Rounding.scale(1 - (e - rest), twos) - 1;
        }
        double unit = Binary.powerOfTwo(-twos);
        return Rounding.scale(twos < 20 ? 1 - unit - (e - rest) : rest - (e + unit) + 1, twos);
    }

    public static double sinh(double x) {
        int word = Binary.magnitudeWord(x);
        if (word < 0x3E300000) {
            return x;
        }
        if (word >= TWENTY_TWO) {
            return Math.copySign(halfExp(Math.abs(x)), x);
        }
        double t = expm1(Math.abs(x));
        return Math.copySign(0.5, x) * (word < 0x3FF00000 ? 2 * t - t * t / (t + 1) : t + t / (t + 1));
    }

    public static double cosh(double x) {
        int word = Binary.magnitudeWord(x);
        if (word >= TWENTY_TWO) {
            return x != x ? x : halfExp(Math.abs(x));
        }
        if (word < 0x3FD62E43) {
            double t = expm1(Math.abs(x));
            return 1 + t * t / (2 * (1 + t));
        }
        double t = exp(Math.abs(x));
        return 0.5 * t + 0.5 / t;
    }

    public static double tanh(double x) {
        int word = Binary.magnitudeWord(x);
        if (word < 0x3C800000 || word >= TWENTY_TWO) {
            return word < TWENTY_TWO ? x : Math.signum(x);
        }
        if (word >= 0x3FF00000) {
            return Math.copySign(1 - 2 / (expm1(2 * Math.abs(x)) + 2), x);
        }
        double t = expm1(-2 * Math.abs(x));
        return Math.copySign(t / (t + 2), x);
    }

    /** The c for which e^x is 1 + x + x c / (2 - c). */
    static double kernel(double x) {
        return x - x * x * Polynomial.at(x * x, EXP);
    }

    /** How many times the logarithm of two is taken out of x. */
    private static int twos(double x) {
        int word = Binary.magnitudeWord(x);
        int count = word <= 0x3FD62E42 ? 0 : word < 0x3FF0A2B2 ? 1 : (int) (1.44269504088896338700 * Math.abs(x) + 0.5);
        return Binary.highWord(x) < 0 ? -count : count;
    }

    /** e^x / 2, which is finite a little further than e^x. */
    private static double halfExp(double x) {
        if (Binary.magnitudeWord(x) < 0x40862E42) {
            return 0.5 * exp(x);
        }
        double root = exp(0.5 * x);
        return 0.5 * root * root;
    }
}
