package jino.math;

import jino.vm.Immutable;
import jino.vm.Inline;

/**
 * Powers, as two to the power of y times the binary logarithm of x. The product is formed in two doubles with the
 * fdlibm approximation, whose order of operations fixes the last bit. Only the final step differs for {@link Math}.
 */
public final class Power {
    private static final double TWO_THIRDS_LOG2_E = 0x1.ec709dc3a03fdp-1;
    private static final double TWO_THIRDS_LOG2_E_HEAD = 0x1.ec709ep-1;
    private static final double TWO_THIRDS_LOG2_E_TAIL = -0x1.e2fe0145b01f5p-28;

    @Immutable
    private static final double[] SERIES = {
        5.99999999999994648725e-01, 4.28571428578550184252e-01, 3.33333329818377432918e-01,
        2.72728123808534006489e-01, 2.30660745775561754067e-01, 2.06975017800338417784e-01,
    };

    private Power() {}

    @Inline
    public static double pow(double x, double y, boolean strict) {
        // Squares are common enough to be decided in the caller, where the exponent is usually a constant.
        return y == 2 ? x * x : general(x, y, strict);
    }

    private static double general(double x, double y, boolean strict) {
        if (y == 0 || y == 1 || y == -1) {
            return y == 0 ? 1 : y == 1 ? x : 1 / x;
        }
        double size = Math.abs(x);
        if (x != x || y != y || size == 1 && Double.isInfinite(y)) {
            return Double.NaN;
        }
        if (Binary.highWord(x) >= 0) {
            return positive(size, y, strict);
        }
        if (Rounding.floor(y) != y) {
            return size == 0 || Double.isInfinite(size) ? positive(size, y, strict) : Double.NaN;
        }
        double result = positive(size, y, strict);
        return Math.abs(y) > 0.5 && Rounding.floor(y * 0.5) != y * 0.5 ? -result : result;
    }

    private static double positive(double x, double y, boolean strict) {
        if (x == 1 || y == 0.5) {
            return Math.sqrt(x);
        }
        boolean hugeExponent = Math.abs(y) > 0x1.00000ffffffffp31;
        int word = Binary.highWord(x);
        boolean farFromOne = word < 0x3FEFFFFF || word > 0x3FF00000;
        if (x == 0 || Double.isInfinite(x) || Math.abs(y) > 0x1p64 || hugeExponent && farFromOne) {
            return x > 1 == y > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        return hugeExponent ? nearOne(x - 1, y, strict) : anyBase(x, y, strict);
    }

    /** (1 + t)^y for |t| up to 2^-20. */
    private static double nearOne(double t, double y, boolean strict) {
        double deficit = t * t * (0.5 - t * (0.3333333333333333333333 - t * 0.25));
        double main = 0x1.715476p0 * t;
        double rest = t * 0x1.4ae0bf85ddf44p-26 - deficit * 0x1.71547652b82fep0;
        double head = Binary.head(main + rest);
        return raise(head, rest - (head - main), y, strict);
    }

    private static double anyBase(double x, double y, boolean strict) {
        int twos = StrictLogarithm.binade(x);
        double m = Rounding.scale(x, -twos);
        int fraction = Binary.highWord(m) & 0xFFFFF;
        if (fraction >= 0xBB67A) {
            m *= 0.5;
            twos++;
        }
        boolean middle = fraction > 0x3988E && fraction < 0xBB67A;
        double anchor = middle ? 1.5 : 1;

        // s = (m - anchor) / (m + anchor), and log(m / anchor) = 2/3 s (3 + s^2 + ...).
        double inverse = 1 / (m + anchor);
        double s = (m - anchor) * inverse;
        double sHead = Binary.head(s);
        double sumHead = Binary.fromHighWord((Binary.highWord(m) >> 1 | 0x20000000) + (middle ? 0xC0000 : 0x80000));
        double sTail = inverse * (m - anchor - sHead * sumHead - sHead * (m - (sumHead - anchor)));
        double z = s * s;
        double series = z * z * Polynomial.at(z, SERIES) + sTail * (sHead + s);
        double factorHead = Binary.head(3 + sHead * sHead + series);
        double factorTail = series - (factorHead - 3 - sHead * sHead);
        double main = sHead * factorHead;
        double rest = sTail * factorHead + factorTail * s;
        double productHead = Binary.head(main + rest);
        double productTail = rest - (productHead - main);

        double anchorHead = middle ? 0x1.2b8034p-1 : 0;
        double anchorTail = middle ? 0x1.cfdeb43cfd006p-27 : 0;
        main = TWO_THIRDS_LOG2_E_HEAD * productHead;
        rest = TWO_THIRDS_LOG2_E_TAIL * productHead + productTail * TWO_THIRDS_LOG2_E + anchorTail;
        double head = Binary.head(main + rest + anchorHead + twos);
        return raise(head, rest - (head - twos - anchorHead - main), y, strict);
    }

    /** Two to the power of y (logHead + logTail). */
    private static double raise(double logHead, double logTail, double y, boolean strict) {
        double head = Binary.head(y) * logHead;
        double tail = (y - Binary.head(y)) * logHead + y * logTail;
        double sum = tail + head;
        if (Math.abs(sum) > 1080) {
            return sum > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        return strict ? strictExp2(head, tail) : Exponential.exp2(head, tail);
    }

    private static double strictExp2(double head, double tail) {
        double sum = tail + head;
        int twos = Binary.magnitudeWord(sum) > 0x3FE00000 ? (int) (sum + Math.copySign(0.5, sum)) : 0;
        head -= twos;
        double coarse = Binary.head(tail + head);
        double main = coarse * 0x1.62e43p-1;
        double rest = (tail - (coarse - head)) * 0x1.62e42fefa39efp-1 + coarse * -0x1.05c610ca86c39p-29;
        double z = main + rest;
        double lost = rest - (z - main);
        double c = StrictExponential.kernel(z);
        return Rounding.scale(1 - (z * c / (c - 2) - (lost + z * lost) - z), twos);
    }
}
