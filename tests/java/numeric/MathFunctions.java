import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** StrictMath bit for bit, Math within one ulp of it, and the exact operations, on edge and seeded values. */
public class MathFunctions {
    private static final double[] EDGES = {
        0, 1, 2, 0.5, 3, 10, 1.5, 2.5, 0.49999999999999994, Math.PI, Math.PI / 2, Math.PI / 4, 22, 709.782712893384,
        710.4758600739439, 745.1332191019411, 1074, 0x1p-28, 0x1p31, 0x1p52, 0x1p63, 1e22, 1.6256889943122352e13,
        6381956970095103.0 * 0x1p797, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, Double.POSITIVE_INFINITY,
        Double.NaN,
    };
    private static final double[] VALUES = new double[400];

    public static void main(String[] args) {
        Random random = new Random(1);
        for (int i = 0; i < VALUES.length; i++) {
            double size = i / 2 < EDGES.length ? EDGES[i / 2]
                    : Math.scalb(random.nextDouble(), i % 5 == 0 ? random.nextInt(2100) - 1075 : random.nextInt(14) - 3);
            VALUES[i] = i % 2 == 0 ? size : -size;
        }
        both("sin", StrictMath::sin, Math::sin);
        both("cos", StrictMath::cos, Math::cos);
        both("tan", StrictMath::tan, Math::tan);
        both("exp", StrictMath::exp, Math::exp);
        both("log", StrictMath::log, Math::log);
        both("log10", StrictMath::log10, Math::log10);
        both("power of x", x -> StrictMath.pow(x, 1.7), x -> Math.pow(x, 1.7));
        both("power x", x -> StrictMath.pow(0.3, x), x -> Math.pow(0.3, x));
        unary("asin", StrictMath::asin);
        unary("acos", StrictMath::acos);
        unary("atan", StrictMath::atan);
        unary("sinh", StrictMath::sinh);
        unary("cosh", StrictMath::cosh);
        unary("tanh", StrictMath::tanh);
        unary("expm1", StrictMath::expm1);
        unary("log1p", StrictMath::log1p);
        unary("cbrt", StrictMath::cbrt);
        unary("sqrt", Math::sqrt);
        unary("floor", Math::floor);
        unary("ceil", Math::ceil);
        unary("rint", Math::rint);
        unary("round", x -> Math.round(x) ^ (long) Math.round((float) x) << 7);
        unary("ulp", Math::ulp);
        unary("signum", Math::signum);
        unary("nextDown", x -> Math.nextDown((float) x));
        binary("pow", StrictMath::pow);
        binary("atan2", StrictMath::atan2);
        binary("hypot", StrictMath::hypot);
        binary("remainder", Math::IEEEremainder);
        binary("max", Math::max);
        binary("min", (x, y) -> Math.min((float) x, (float) y));
        binary("nextAfter", Math::nextAfter);
        binary("scalb", (x, y) -> Math.scalb(x, (int) y));
        binary("fma", (x, y) -> Math.fma(x, y, -x * y));
        binary("float fma", (x, y) -> Math.fma((float) x, (float) y, 0.1f));
        exactCases();
        integers();
    }

    private static void unary(String name, DoubleUnaryOperator function) {
        long hash = 0;
        for (double x : VALUES) {
            hash = mix(hash, Double.doubleToLongBits(function.applyAsDouble(x)));
        }
        System.out.println(name + " " + hash);
    }

    private static void binary(String name, DoubleBinaryOperator function) {
        long hash = 0;
        for (int i = 0; i < 100; i++) {
            for (int j = i % 3; j < 100; j += 3) {
                hash = mix(hash, Double.doubleToLongBits(function.applyAsDouble(VALUES[i], VALUES[j])));
            }
        }
        System.out.println(name + " " + hash);
    }

    private static void both(String name, DoubleUnaryOperator strict, DoubleUnaryOperator quick) {
        unary(name, strict);
        for (double x : VALUES) {
            long expected = Double.doubleToLongBits(strict.applyAsDouble(x));
            if (Math.abs(Double.doubleToLongBits(quick.applyAsDouble(x)) - expected) > 1) {
                System.out.println(name + " is off at " + Double.toHexString(x));
            }
        }
    }

    private static void exactCases() {
        double power = 1;
        for (int n = 0; n <= 22; n++, power *= 10) {
            System.out.print(Math.pow(10, n) == power && Math.log10(power) == n ? '.' : '!');
        }
        System.out.println(" " + (long) Math.pow(3, 33) + " " + (long) Math.pow(-2, 61) + " " + (Math.exp(0) == 1));
    }

    private static void integers() {
        long[] values = {0, 1, -1, 7, -7, Integer.MAX_VALUE, Integer.MIN_VALUE, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE};
        long hash = 0;
        for (long a : values) {
            for (long b : values) {
                for (int operation = 0; operation < 12; operation++) {
                    try {
                        hash = mix(hash, apply(operation, a, b));
                    } catch (ArithmeticException e) {
                        hash = mix(hash, e.getMessage().hashCode());
                    }
                }
            }
        }
        System.out.println("integers " + hash);
    }

    private static long apply(int operation, long a, long b) {
        return switch (operation) {
            case 0 -> Math.addExact(a, b);
            case 1 -> Math.subtractExact(a, b);
            case 2 -> Math.multiplyExact(a, b);
            case 3 -> Math.floorDiv(a, b);
            case 4 -> Math.floorMod(a, b);
            case 5 -> Math.multiplyHigh(a, b);
            case 6 -> Math.addExact((int) a, (int) b);
            case 7 -> Math.subtractExact((int) a, (int) b);
            case 8 -> Math.multiplyExact((int) a, (int) b);
            case 9 -> Math.floorMod((int) a, (int) b);
            case 10 -> Long.divideUnsigned(a, b);
            default -> Integer.remainderUnsigned((int) a, (int) b);
        };
    }

    private static long mix(long hash, long value) {
        return Long.rotateLeft(hash * 31, 5) + value;
    }
}
