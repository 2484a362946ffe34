package java.lang;

import java.lang.constant.Constable;
import java.lang.constant.ConstantDesc;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import jino.text.Decimal;
import jino.text.FloatParser;
import jino.text.HexFloat;
import jino.vm.Boxes;
import jino.vm.VM;

/** A boxed {@code double}, and operations on plain ones. */
@SuppressWarnings("serial")
public final class Double extends Number implements Comparable<Double>, Constable, ConstantDesc {
    public static final double POSITIVE_INFINITY = 1.0 / 0.0;
    public static final double NEGATIVE_INFINITY = -1.0 / 0.0;
    public static final double NaN = 0.0 / 0.0;
    public static final double MAX_VALUE = 0x1.fffffffffffffp1023;
    public static final double MIN_NORMAL = 0x1p-1022;
    public static final double MIN_VALUE = 0x1p-1074;
    public static final int MAX_EXPONENT = 1023;
    public static final int MIN_EXPONENT = -1022;
    public static final int SIZE = 64;
    public static final int BYTES = 8;

    @SuppressWarnings("unchecked")
    public static final Class<Double> TYPE = (Class<Double>) VM.primitiveClass('D');

    private final double value;

    @Deprecated(since = "9")
    public Double(double value) {
        this.value = value;
    }

    @Deprecated(since = "9")
    public Double(String text) {
        this(parseDouble(text));
    }

    @Boxes
    public static Double valueOf(double value) {
        return new Double(value);
    }

    public static Double valueOf(String text) {
        return valueOf(parseDouble(text));
    }

    @Override
    public byte byteValue() {
        return (byte) value;
    }

    @Override
    public short shortValue() {
        return (short) value;
    }

    @Override
    public int intValue() {
        return (int) value;
    }

    @Override
    public long longValue() {
        return (long) value;
    }

    @Override
    public float floatValue() {
        return (float) value;
    }

    @Override
    public double doubleValue() {
        return value;
    }

    @Override
    public String toString() {
        return toString(value);
    }

    @Override
    public int hashCode() {
        return hashCode(value);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Double box && doubleToLongBits(box.value) == doubleToLongBits(value);
    }

    @Override
    public int compareTo(Double other) {
        return compare(value, other.value);
    }

    @Override
    public Optional<Double> describeConstable() {
        return Optional.of(this);
    }

    @Override
    public Double resolveConstantDesc(MethodHandles.Lookup lookup) {
        return this;
    }

    public boolean isNaN() {
        return isNaN(value);
    }

    public boolean isInfinite() {
        return isInfinite(value);
    }

    public static double parseDouble(String text) {
        return FloatParser.parseDouble(text);
    }

    public static String toString(double value) {
        StringBuilder out = new StringBuilder(24);
        Decimal.append(out, value);
        return out.toString();
    }

    public static String toHexString(double value) {
        return HexFloat.toString(value);
    }

    public static boolean isNaN(double value) {
        return value != value;
    }

    public static boolean isInfinite(double value) {
        return VM.abs(value) == POSITIVE_INFINITY;
    }

    public static boolean isFinite(double value) {
        return VM.abs(value) < POSITIVE_INFINITY;
    }

    public static int hashCode(double value) {
        return Long.hashCode(doubleToLongBits(value));
    }

    public static long doubleToLongBits(double value) {
        return isNaN(value) ? 0x7FF8000000000000L : VM.doubleToBits(value);
    }

    public static long doubleToRawLongBits(double value) {
        return VM.doubleToBits(value);
    }

    public static double longBitsToDouble(long bits) {
        return VM.bitsToDouble(bits);
    }

    public static int compare(double a, double b) {
        return Long.compare(rank(a), rank(b));
    }

    /** An integer that sorts as the value does, with -0.0 below 0.0 and NaN last. */
    private static long rank(double value) {
        long bits = doubleToLongBits(value);
        return bits ^ bits >> 63 >>> 1;
    }

    public static double sum(double a, double b) {
        return a + b;
    }

    public static double max(double a, double b) {
        return Math.max(a, b);
    }

    public static double min(double a, double b) {
        return Math.min(a, b);
    }
}
