package jino.math;

/** Cube roots and hypotenuses with the fdlibm algorithms. The order of operations fixes the last bit. */
public final class Roots {
    private Roots() {}

    public static double cbrt(double x) {
        if (x == 0 || !Double.isFinite(x)) {
            return x;
        }
        double size = Math.abs(x);
        // A third of the exponent gives 5 bits, a rational step 23, and a step of Newton's method all of them.
        boolean subnormal = size < Double.MIN_NORMAL;
        int word = Binary.highWord(subnormal ? size * 0x1p54 : size) / 3 + (subnormal ? 696219795 : 715094163);
        double root = Binary.fromHighWord(word);
        double s = 19.0 / 35 + root * root / size * root;
        root *= 5.0 / 14 + 45.0 / 28 / (s + 99.0 / 70 + -864.0 / 1225 / s);
        root = Binary.fromHighWord(Binary.highWord(root) + 1);
        double quotient = size / (root * root);
        return Math.copySign(root + root * ((quotient - root) / (root + root + quotient)), x);
    }

    public static double hypot(double x, double y) {
        if (Double.isInfinite(x) || Double.isInfinite(y)) {
            return Double.POSITIVE_INFINITY;
        }
        double a = Math.max(Math.abs(x), Math.abs(y));
        double b = Math.min(Math.abs(x), Math.abs(y));
        if (!(b > 0) || Binary.highWord(a) - Binary.highWord(b) > 60 << 20) {
            return a + b;
        }
        int scale = a > 0x1.00000ffffffffp500 ? -600 : b >= 0x1p-500 ? 0 : b < Double.MIN_NORMAL ? 1022 : 600;
        a *= Binary.powerOfTwo(scale);
        b *= Binary.powerOfTwo(scale);
        double difference = a - b;
        double square;
        if (difference > b) {
            double head = Binary.head(a);
            square = head * head + (b * b + (a - head) * (a + head));
        } else {
            double head = Binary.head(a + a);
            double bHead = Binary.head(b);
            square = head * bHead + (difference * difference + (head * (b - bHead) + (a + a - head) * b));
        }
        return Math.sqrt(square) * Binary.powerOfTwo(-scale);
    }
}
