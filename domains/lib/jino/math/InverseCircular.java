package jino.math;

import jino.vm.Immutable;

/** The inverse trigonometric functions with the fdlibm approximations. The order of operations fixes the last bit. */
public final class InverseCircular {
    private static final double HALF_PI = Math.PI / 2;
    private static final double HALF_PI_TAIL = 6.12323399573676603587e-17;
    private static final double PI_TAIL = 2 * HALF_PI_TAIL;

    @Immutable
    private static final double[] ASIN_NUMERATOR = {
        1.66666666666666657415e-01, -3.25565818622400915405e-01, 2.01212532134862925881e-01,
        -4.00555345006794114027e-02, 7.91534994289814532176e-04, 3.47933107596021167570e-05,
    };

    @Immutable
    private static final double[] ASIN_DENOMINATOR = {
        1, -2.40339491173441421878e+00, 2.02094576023350569471e+00, -6.88283971605453293030e-01,
        7.70381505559019352791e-02,
    };

    @Immutable
    private static final double[] ATAN_EVEN = {
        3.33333333333329318027e-01, 1.42857142725034663711e-01, 9.09088713343650656196e-02,
        6.66107313738753120669e-02, 4.97687799461593236017e-02, 1.62858201153657823623e-02,
    };

    @Immutable
    private static final double[] ATAN_ODD = {
        -1.99999999998764832476e-01, -1.11111104054623557880e-01, -7.69187620504482999495e-02,
        -5.83357013379057348645e-02, -3.65315727442169155270e-02,
    };

    /** The arc tangents of 0.5, 1, 1.5 and infinity, each as a head and a tail. */
    @Immutable
    private static final double[] ANCHORS = {
        4.63647609000806093515e-01, 2.26987774529616870924e-17, 7.85398163397448278999e-01,
        3.06161699786838301793e-17, 9.82793723247329054082e-01, 1.39033110312309984516e-17, HALF_PI, HALF_PI_TAIL,
    };

    private InverseCircular() {}

    public static double asin(double x) {
        int word = Binary.magnitudeWord(x);
        if (word >= 0x3FF00000) {
            return Math.abs(x) == 1 ? x * HALF_PI : Binary.invalid(x);
        }
        if (word < 0x3FE00000) {
            return word < Circular.TINY ? x : x + x * excess(x * x);
        }
        double z = (1 - Math.abs(x)) * 0.5;
        double root = Math.sqrt(z);
        if (word >= 0x3FEF3333) {
            return Math.copySign(HALF_PI - (2 * (root + root * excess(z)) - HALF_PI_TAIL), x);
        }
        double small = 2 * root * excess(z) - (HALF_PI_TAIL - 2 * rootTail(z, root));
        return Math.copySign(HALF_PI / 2 - (small - (HALF_PI / 2 - 2 * Binary.head(root))), x);
    }

    public static double acos(double x) {
        int word = Binary.magnitudeWord(x);
        if (word >= 0x3FF00000) {
            return x == 1 ? 0 : x == -1 ? Math.PI : Binary.invalid(x);
        }
        if (word < 0x3FE00000) {
            return HALF_PI - (x - (HALF_PI_TAIL - x * excess(x * x)));
        }
        double z = (1 - Math.abs(x)) * 0.5;
        double root = Math.sqrt(z);
        double correction = excess(z) * root;
        if (x < 0) {
            return Math.PI - 2 * (root + (correction - HALF_PI_TAIL));
        }
        return 2 * (Binary.head(root) + (correction + rootTail(z, root)));
    }

    public static double atan(double x) {
        int word = Binary.magnitudeWord(x);
        if (word < 0x3FDC0000) {
            return word < 0x3E200000 ? x : x - deficit(x);
        }
        double size = Math.abs(x);
        int anchor = word < 0x3FE60000 ? 0 : word < 0x3FF30000 ? 1 : word < 0x40038000 ? 2 : 3;
        double tangent = 0.5 * (anchor + 1);
        double rest = anchor == 3 ? -1 / size : (size - tangent) / (1 + tangent * size);
        return Math.copySign(ANCHORS[2 * anchor] - (deficit(rest) - ANCHORS[2 * anchor + 1] - rest), x);
    }

    public static double atan2(double y, double x) {
        if (x != x || y != y) {
            return x + y;
        }
        boolean left = Binary.highWord(x) < 0;
        double angle;
        if (Double.isInfinite(x) && Double.isInfinite(y)) {
            angle = left ? 3 * (Math.PI / 4) : Math.PI / 4;
        } else if (y == 0 || Double.isInfinite(x)) {
            angle = left ? Math.PI : 0;
        } else if (x == 0 || Double.isInfinite(y)) {
            angle = HALF_PI;
        } else {
            int binades = Binary.magnitudeWord(y) - Binary.magnitudeWord(x) >> 20;
            angle = binades > 60 ? HALF_PI : left && binades < -60 ? 0 : atan(Math.abs(y / x));
            if (left) {
                angle = Math.PI - (angle - PI_TAIL);
            }
        }
        return Math.copySign(angle, y);
    }

    /** asin(x) / x - 1, for z = x * x. */
    private static double excess(double z) {
        return z * Polynomial.at(z, ASIN_NUMERATOR) / Polynomial.at(z, ASIN_DENOMINATOR);
    }

    /** What the square root of z has beyond the head of its rounded value. */
    private static double rootTail(double z, double root) {
        double head = Binary.head(root);
        return (z - head * head) / (root + head);
    }

    /** x - atan(x). */
    private static double deficit(double x) {
        double z = x * x;
        double w = z * z;
        return x * (z * Polynomial.at(w, ATAN_EVEN) + w * Polynomial.at(w, ATAN_ODD));
    }
}
