// jino: targets "host" "mps2-an386" "tc1796" "tc277"
/** IEEE arithmetic, comparisons with NaN and saturating conversions. Results print as bits. */
public class FloatArithmetic {
    static final int ONE = System.nanoTime() == Long.MIN_VALUE ? 0 : 1;
    static final float[] FLOATS = {0f, -0f, 1f, -1f, 0.1f, 0.5f, -1.5f, 3f, 255.9f, 16777216f, 2147483520f, 2147483648f,
        -2147483904f, 9.223372E18f, -1e30f, Float.MIN_VALUE, Float.MIN_NORMAL, Float.MAX_VALUE,
        Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.NaN};
    static final double[] DOUBLES = {0.0, -0.0, 1, -1, 0.1, -0.9, 2.5, 65536.5, 2147483647.5, 2147483648.0,
        -2147483648.9, -2147483649.0, 4294967296.5, 9.223372036854775E18, 9.223372036854776E18, -1e19, 1e-46, 1e39,
        1.0000000596046448, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE,
        Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN};
    static final long[] LONGS = {0, -1, 16777217, -16777219, Integer.MAX_VALUE, Integer.MIN_VALUE, (1L << 53) + 1,
        0x4000004000000001L, 0x7fffff4000000001L, -0x20000020000001L, Long.MAX_VALUE, Long.MIN_VALUE};

    static long bits(float value) {
        return Float.floatToIntBits(value);
    }

    static long bits(double value) {
        return Double.doubleToLongBits(value);
    }

    static long mix(long hash, long value) {
        return (hash ^ value ^ (hash >>> 29)) * 0x100000001b3L + 1;
    }

    static int relations(float a, float b) {
        return (a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a > b ? 4 : 0) | (a >= b ? 8 : 0) | (a == b ? 16 : 0)
                | (a != b ? 32 : 0) | (!(a < b) ? 64 : 0) | (!(a <= b) ? 128 : 0) | (!(a > b) ? 256 : 0)
                | (!(a >= b) ? 512 : 0);
    }

    static int relations(double a, double b) {
        return (a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a > b ? 4 : 0) | (a >= b ? 8 : 0) | (a == b ? 16 : 0)
                | (a != b ? 32 : 0) | (!(a < b) ? 64 : 0) | (!(a <= b) ? 128 : 0) | (!(a > b) ? 256 : 0)
                | (!(a >= b) ? 512 : 0);
    }

    /** A failed test says nothing about its opposite when an operand is NaN. */
    static String order(double a, double b) {
        if (a < b) {
            return "less";
        }
        if (a >= b) {
            return a == b ? "equal" : "greater";
        }
        return a == a ? "second is NaN" : "first is NaN";
    }

    static void floats() {
        for (float value : FLOATS) {
            float a = value * ONE;
            long hash = 0;
            for (float b : FLOATS) {
                hash = mix(mix(mix(hash, bits(a + b)), mix(bits(a - b), bits(a * b))), mix(bits(a / b), bits(a % b)));
                hash = mix(mix(hash, relations(a, b)), mix(bits(a * b + a), bits(a < b ? a : b)));
            }
            long identities = mix(mix(mix(bits(a + 0f), bits(0f - a)), mix(bits(-a), bits(a * 0f))),
                    mix(mix(bits(a - a), bits(a / a)), mix(bits(a / 10f), bits(a + 1e10f - 1e10f))));
            System.out.println("float " + bits(a) + ": " + hash + " " + identities + " int " + (int) a + " long "
                    + (long) a + " byte " + (byte) a + " char " + (int) (char) a + " double " + bits((double) a));
        }
    }

    static void doubles() {
        for (double value : DOUBLES) {
            double a = value * ONE;
            long hash = 0;
            for (double b : DOUBLES) {
                hash = mix(mix(mix(hash, bits(a + b)), mix(bits(a - b), bits(a * b))), mix(bits(a / b), bits(a % b)));
                hash = mix(mix(hash, relations(a, b)), mix(bits(a * b - b), bits(a > b ? a : b)));
            }
            long identities = mix(mix(mix(bits(a + 0.0), bits(0.0 - a)), mix(bits(-a), bits(a * 0.0))),
                    mix(mix(bits(a - a), bits((double) (float) a)), mix(bits(a / 3), bits((float) Math.sqrt(a)))));
            System.out.println("double " + bits(a) + ": " + hash + " " + identities + " int " + (int) a + " long "
                    + (long) a + " short " + (short) a + " float " + bits((float) a) + " " + order(a, 1) + " "
                    + order(0, a));
        }
    }

    static long seed = 88172645463325252L;

    static long next() {
        seed ^= seed << 13;
        seed ^= seed >>> 7;
        return seed ^= seed << 17;
    }

    /** Long runs of ones and zeros lead to ties, carries and cancellation. */
    static long fraction() {
        long choice = next();
        int first = (int) (choice >>> 8);
        int second = (int) (choice >>> 16);
        long bits = switch ((int) choice & 7) {
            case 0 -> 0;
            case 1 -> next() << first;
            case 2 -> next() >>> first;
            case 3 -> ~(next() >>> first);
            case 4 -> 1L << first | 1L << second;
            case 5 -> -1L << first ^ -1L << second;
            default -> next();
        };
        return bits & (1L << 52) - 1 | choice & Long.MIN_VALUE;
    }

    /** On a board, doubles are software with a path for each distance between the exponents. */
    static void neighbours(int count) {
        int[] centres = {0, 34, 64, 0x300, 0x3ff, 0x3ff, 0x41e, 0x43e, 0x4ff, 0x7f0};
        long[] hashes = new long[6];
        for (int i = 0; i < count; i++) {
            long choice = next() >>> 1;
            long exponent = centres[(int) (choice % centres.length)] + (choice >>> 8 & 3) - 1 & 0x7ff;
            long other = exponent + ((choice >>> 16 & 127) - 64 >> (choice >>> 24 & 3) * 2) & 0x7ff;
            long first = fraction();
            long second = (choice >>> 32 & 7) == 0 ? first ^ next() >>> 12 >>> (choice >>> 40) : fraction();
            double a = Double.longBitsToDouble(exponent << 52 | first);
            double b = Double.longBitsToDouble(other << 52 | second);
            hashes[0] = mix(mix(hashes[0], bits(a + b)), bits(a - b));
            hashes[1] = mix(hashes[1], bits(a * b));
            hashes[2] = mix(hashes[2], bits(a / b));
            hashes[3] = mix(hashes[3], relations(a, b));
            hashes[4] = mix(mix(hashes[4], (int) b), bits((double) ((int) first >> choice)));
            hashes[5] = mix(mix(hashes[5], (long) b), (long) (float) b);
        }
        for (long hash : hashes) {
            System.out.println("neighbours: " + hash);
        }
    }

    static void fromIntegers() {
        for (long value : LONGS) {
            long x = value * ONE;
            System.out.println("long " + x + ": " + bits((float) x) + " " + bits((double) x) + " "
                    + bits((float) (double) x) + " " + bits((float) (int) x) + " " + (int) (float) (int) x + " "
                    + (long) (double) x + " " + (x == (float) x));
        }
    }

    static void folded() {
        float nan = Float.NaN;
        double huge = 1e300;
        double zero = 0;
        float tiny = Float.MIN_VALUE;
        System.out.println("NaN: " + (int) nan + " " + (long) nan + " " + relations(nan, nan) + " " + order(nan, 0));
        System.out.println("huge: " + (int) huge + " " + (long) -huge + " " + (byte) huge + " " + bits((float) huge));
        System.out.println("zeros: " + bits(-zero) + " " + bits(1 / -zero) + " " + (zero == -zero) + " "
                + bits(-zero + zero) + " " + bits(-zero % 5) + " " + bits(zero / zero));
        System.out.println("denormal: " + bits(tiny / 2) + " " + bits(tiny * 1.5f) + " " + bits(tiny + tiny));
        double chosen = ONE == 1 ? -0.0 : 0.0;
        System.out.println("merged zeros: " + bits(chosen) + " " + bits(chosen == 0.0 ? chosen : 1));
        System.out.println("raw NaN: " + Float.floatToRawIntBits(Float.intBitsToFloat(0x7fc12345 * ONE)));
    }

    static double mixedArguments(int a, double b, float c, long d, float e, double f, int g, long h, double i, float j) {
        return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * i + 10 * j;
    }

    static void accumulation() {
        float sum = 0;
        double wide = 0;
        for (int i = ONE; i <= 1000; i++) {
            sum += 1f / i * 0.3f;
            wide += 1f / i * 0.3;
        }
        System.out.println("sums: " + bits(sum) + " " + bits(wide));
        int steps = 0;
        for (float t = 0; t < ONE; t += 0.1f) {
            steps++;
        }
        System.out.println("steps: " + steps);
        System.out.println("arguments: " + bits(mixedArguments(ONE, wide, sum, 1L << 40, 0.1f, 0.2, 3, -4, 5.5, sum)));
    }

    public static void main(String[] args) {
        floats();
        doubles();
        neighbours(args.length > 0 ? Integer.parseInt(args[0]) : 100_000);
        fromIntegers();
        folded();
        accumulation();
    }
}
