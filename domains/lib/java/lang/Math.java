package java.lang;

import java.util.Random;
import jino.math.Binary;
import jino.math.Circular;
import jino.math.Exponential;
import jino.math.FusedMultiplyAdd;
import jino.math.InverseCircular;
import jino.math.Logarithm;
import jino.math.Power;
import jino.math.Roots;
import jino.math.Rounding;
import jino.math.StrictExponential;
import jino.math.StrictLogarithm;
import jino.vm.Cold;
import jino.vm.VM;

/**
 * Numeric functions.
 *
 * <p>Those that HotSpot computes with code of its own (sin, cos, tan, exp, log, log10 and pow) use 64-bit fixed point
 * here. That is nearly always correctly rounded, as HotSpot's results are, and it is quicker than software doubles. The
 * others are those of {@link StrictMath}. A few methods of later JDKs are here because their classes call them.
 */
public final class Math {
    public static final double E = 2.718281828459045;
    public static final double PI = 3.141592653589793;

    private static final class Generator {
        static final Random INSTANCE = new Random();
    }

    private Math() {}

    public static double sin(double a) {
        return Circular.sin(a);
    }

    public static double cos(double a) {
        return Circular.cos(a);
    }

    public static double tan(double a) {
        return Circular.tan(a);
    }

    public static double exp(double a) {
        return Exponential.exp(a);
    }

    public static double log(double a) {
        return Logarithm.log(a);
    }

    public static double log10(double a) {
        return Logarithm.log10(a);
    }

    public static double pow(double a, double b) {
        return Power.pow(a, b, false);
    }

    public static double asin(double a) {
        return InverseCircular.asin(a);
    }

    public static double acos(double a) {
        return InverseCircular.acos(a);
    }

    public static double atan(double a) {
        return InverseCircular.atan(a);
    }

    public static double atan2(double y, double x) {
        return InverseCircular.atan2(y, x);
    }

    public static double sinh(double a) {
        return StrictExponential.sinh(a);
    }

    public static double cosh(double a) {
        return StrictExponential.cosh(a);
    }

    public static double tanh(double a) {
        return StrictExponential.tanh(a);
    }

    public static double expm1(double a) {
        return StrictExponential.expm1(a);
    }

    public static double log1p(double a) {
        return StrictLogarithm.log1p(a);
    }

    public static double sqrt(double a) {
        return VM.sqrt(a);
    }

    public static double cbrt(double a) {
        return Roots.cbrt(a);
    }

    public static double hypot(double a, double b) {
        return Roots.hypot(a, b);
    }

    public static double toRadians(double degrees) {
        return degrees * (PI / 180);
    }

    public static double toDegrees(double radians) {
        return radians * (180 / PI);
    }

    public static double IEEEremainder(double a, double b) {
        return Rounding.remainder(a, b);
    }

    public static double floor(double a) {
        return Rounding.floor(a);
    }

    public static double ceil(double a) {
        return -Rounding.floor(-a);
    }

    public static double rint(double a) {
        return Rounding.rint(a);
    }

    public static int round(float a) {
        return Rounding.round(a);
    }

    public static long round(double a) {
        return Rounding.round(a);
    }

    public static double random() {
        return Generator.INSTANCE.nextDouble();
    }

    public static double fma(double a, double b, double c) {
        return FusedMultiplyAdd.of(a, b, c);
    }

    public static float fma(float a, float b, float c) {
        return FusedMultiplyAdd.of(a, b, c);
    }

    public static double scalb(double a, int scale) {
        return Rounding.scale(a, scale);
    }

    public static float scalb(float a, int scale) {
        return (float) (a * Binary.powerOfTwo(max(-300, min(scale, 300))));
    }

    public static int addExact(int a, int b) {
        int sum = a + b;
        if (sum < a != b < 0) {
            throw intOverflow();
        }
        return sum;
    }

    public static int subtractExact(int a, int b) {
        int difference = a - b;
        if (difference > a != b < 0) {
            throw intOverflow();
        }
        return difference;
    }

    public static int incrementExact(int a) {
        return addExact(a, 1);
    }

    public static int decrementExact(int a) {
        return subtractExact(a, 1);
    }

    public static int negateExact(int a) {
        return subtractExact(0, a);
    }

    public static int absExact(int a) {
        if (a == Integer.MIN_VALUE) {
            throw new ArithmeticException("Overflow to represent absolute value of Integer.MIN_VALUE");
        }
        return abs(a);
    }

    public static int floorDiv(int a, int b) {
        return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b;
    }

    public static int floorMod(int a, int b) {
        int remainder = a % b;
        return remainder != 0 && (remainder ^ b) < 0 ? remainder + b : remainder;
    }

    public static int ceilDiv(int a, int b) {
        return (a ^ b) >= 0 && a % b != 0 ? a / b + 1 : a / b;
    }

    public static int abs(int a) {
        return a < 0 ? -a : a;
    }

    public static int max(int a, int b) {
        return a > b ? a : b;
    }

    public static int min(int a, int b) {
        return a < b ? a : b;
    }

    public static int clamp(long value, int min, int max) {
        if (min > max) {
            throw new IllegalArgumentException(min + " > " + max);
        }
        return (int) min(max(value, min), max);
    }

    public static long addExact(long a, long b) {
        long sum = a + b;
        if (sum < a != b < 0) {
            throw longOverflow();
        }
        return sum;
    }

    public static long subtractExact(long a, long b) {
        long difference = a - b;
        if (difference > a != b < 0) {
            throw longOverflow();
        }
        return difference;
    }

    public static long incrementExact(long a) {
        return addExact(a, 1);
    }

    public static long decrementExact(long a) {
        return subtractExact(a, 1);
    }

    public static long negateExact(long a) {
        return subtractExact(0, a);
    }

    public static long absExact(long a) {
        if (a == Long.MIN_VALUE) {
            throw new ArithmeticException("Overflow to represent absolute value of Long.MIN_VALUE");
        }
        return abs(a);
    }

    public static long floorDiv(long a, long b) {
        return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b;
    }

    public static long floorMod(long a, long b) {
        long remainder = a % b;
        return remainder != 0 && (remainder ^ b) < 0 ? remainder + b : remainder;
    }

    public static long ceilDiv(long a, long b) {
        return (a ^ b) >= 0 && a % b != 0 ? a / b + 1 : a / b;
    }

    public static long abs(long a) {
        return a < 0 ? -a : a;
    }

    public static long max(long a, long b) {
        return a > b ? a : b;
    }

    public static long min(long a, long b) {
        return a < b ? a : b;
    }

    public static float clamp(float value, float min, float max) {
        return (float) clamp((double) value, min, max);
    }

    public static double clamp(double value, double min, double max) {
        if (min != min || max != max) {
            throw new IllegalArgumentException(min != min ? "min is NaN" : "max is NaN");
        }
        if (Double.compare(min, max) > 0) {
            throw new IllegalArgumentException(min + " > " + max);
        }
        return min(max, max(value, min));
    }

    public static long clamp(long value, long min, long max) {
        if (min > max) {
            throw new IllegalArgumentException(min + " > " + max);
        }
        return min(max(value, min), max);
    }

    public static long floorDiv(long a, int b) {
        return floorDiv(a, (long) b);
    }

    public static int floorMod(long a, int b) {
        return (int) floorMod(a, (long) b);
    }

    public static long ceilDiv(long a, int b) {
        return ceilDiv(a, (long) b);
    }

    public static int multiplyExact(int a, int b) {
        return toIntExact((long) a * b);
    }

    public static long multiplyExact(long a, int b) {
        return multiplyExact(a, (long) b);
    }

    public static long multiplyExact(long a, long b) {
        long product = a * b;
        if (multiplyHigh(a, b) != product >> 63) {
            throw longOverflow();
        }
        return product;
    }

    public static int toIntExact(long a) {
        if (a != (int) a) {
            throw intOverflow();
        }
        return (int) a;
    }

    public static long multiplyFull(int a, int b) {
        return (long) a * b;
    }

    public static long multiplyHigh(long a, long b) {
        return unsignedMultiplyHigh(a, b) - (a >> 63 & b) - (b >> 63 & a);
    }

    public static long unsignedMultiplyHigh(long a, long b) {
        long aLow = a & 0xFFFFFFFFL;
        long bLow = b & 0xFFFFFFFFL;
        long first = (a >>> 32) * bLow + (aLow * bLow >>> 32);
        long second = aLow * (b >>> 32) + (first & 0xFFFFFFFFL);
        return (a >>> 32) * (b >>> 32) + (first >>> 32) + (second >>> 32);
    }

    public static float abs(float a) {
        return VM.abs(a);
    }

    public static float max(float a, float b) {
        if (a > b) {
            return a;
        }
        // Equal values may be zeros of both signs; unordered ones add up to NaN.
        return a < b ? b : a == b ? VM.bitsToFloat(VM.floatToBits(a) & VM.floatToBits(b)) : a + b;
    }

    public static float min(float a, float b) {
        if (a < b) {
            return a;
        }
        return a > b ? b : a == b ? VM.bitsToFloat(VM.floatToBits(a) | VM.floatToBits(b)) : a + b;
    }

    public static float signum(float a) {
        return a > 0 ? 1 : a < 0 ? -1 : a;
    }

    public static float copySign(float magnitude, float sign) {
        return VM.bitsToFloat(VM.floatToBits(abs(magnitude)) | VM.floatToBits(sign) & Integer.MIN_VALUE);
    }

    public static int getExponent(float a) {
        return (VM.floatToBits(a) >> 23 & 0xFF) - 127;
    }

    public static float ulp(float a) {
        float magnitude = abs(a);
        float binade = VM.bitsToFloat(VM.floatToBits(magnitude) & -1 << 23);
        return Float.isNaN(a) ? magnitude : max(binade * 0x1p-23f, Float.MIN_VALUE);
    }

    public static float nextUp(float a) {
        if (!(a < Float.POSITIVE_INFINITY)) {
            return a;
        }
        return a < 0 ? VM.bitsToFloat(VM.floatToBits(a) - 1) : VM.bitsToFloat(VM.floatToBits(abs(a)) + 1);
    }

    public static float nextDown(float a) {
        return -nextUp(-a);
    }

    public static float nextAfter(float start, double direction) {
        if (start == direction) {
            return (float) direction;
        }
        return start < direction ? nextUp(start) : start > direction ? nextDown(start) : Float.NaN;
    }

    public static double abs(double a) {
        return VM.abs(a);
    }

    public static double max(double a, double b) {
        if (a > b) {
            return a;
        }
        // Equal values may be zeros of both signs; unordered ones add up to NaN.
        return a < b ? b : a == b ? VM.bitsToDouble(VM.doubleToBits(a) & VM.doubleToBits(b)) : a + b;
    }

    public static double min(double a, double b) {
        if (a < b) {
            return a;
        }
        return a > b ? b : a == b ? VM.bitsToDouble(VM.doubleToBits(a) | VM.doubleToBits(b)) : a + b;
    }

    public static double signum(double a) {
        return a > 0 ? 1 : a < 0 ? -1 : a;
    }

    public static double copySign(double magnitude, double sign) {
        return VM.bitsToDouble(VM.doubleToBits(abs(magnitude)) | VM.doubleToBits(sign) & Long.MIN_VALUE);
    }

    public static int getExponent(double a) {
        return (Binary.magnitudeWord(a) >> 20) - 1023;
    }

    public static double ulp(double a) {
        double magnitude = abs(a);
        double binade = VM.bitsToDouble(VM.doubleToBits(magnitude) & -1L << 52);
        return Double.isNaN(a) ? magnitude : max(binade * 0x1p-52, Double.MIN_VALUE);
    }

    public static double nextUp(double a) {
        if (!(a < Double.POSITIVE_INFINITY)) {
            return a;
        }
        return a < 0 ? VM.bitsToDouble(VM.doubleToBits(a) - 1) : VM.bitsToDouble(VM.doubleToBits(abs(a)) + 1);
    }

    public static double nextDown(double a) {
        return -nextUp(-a);
    }

    public static double nextAfter(double start, double direction) {
        if (start == direction) {
            return direction;
        }
        return start < direction ? nextUp(start) : start > direction ? nextDown(start) : Double.NaN;
    }

    @Cold
    private static ArithmeticException intOverflow() {
        return new ArithmeticException("integer overflow");
    }

    @Cold
    private static ArithmeticException longOverflow() {
        return new ArithmeticException("long overflow");
    }
}
