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

/** A boxed {@code float}, and operations on plain ones. */
@SuppressWarnings("serial")
public final class Float extends Number implements Comparable<Float>, Constable, ConstantDesc {
    public static final float POSITIVE_INFINITY = 1.0f / 0.0f;
    public static final float NEGATIVE_INFINITY = -1.0f / 0.0f;
    public static final float NaN = 0.0f / 0.0f;
    public static final float MAX_VALUE = 0x1.fffffep127f;
    public static final float MIN_NORMAL = 0x1p-126f;
    public static final float MIN_VALUE = 0x1p-149f;
    public static final int MAX_EXPONENT = 127;
    public static final int MIN_EXPONENT = -126;
    public static final int SIZE = 32;
    public static final int BYTES = 4;

    @SuppressWarnings("unchecked")
    public static final Class<Float> TYPE = (Class<Float>) VM.primitiveClass('F');

    private final float value;

    @Deprecated(since = "9")
    public Float(float value) {
        this.value = value;
    }

    @Deprecated(since = "9")
    public Float(String text) {
        this(parseFloat(text));
    }

    @Deprecated(since = "9")
    public Float(double value) {
        this((float) value);
    }

    @Boxes
    public static Float valueOf(float value) {
        return new Float(value);
    }

    public static Float valueOf(String text) {
        return valueOf(parseFloat(text));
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
        return value;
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
        return other instanceof Float box && floatToIntBits(box.value) == floatToIntBits(value);
    }

    @Override
    public int compareTo(Float other) {
        return compare(value, other.value);
    }

    @Override
    public Optional<Float> describeConstable() {
        return Optional.of(this);
    }

    @Override
    public Float resolveConstantDesc(MethodHandles.Lookup lookup) {
        return this;
    }

    public boolean isNaN() {
        return isNaN(value);
    }

    public boolean isInfinite() {
        return isInfinite(value);
    }

    public static float parseFloat(String text) {
        return FloatParser.parseFloat(text);
    }

    public static String toString(float value) {
        StringBuilder out = new StringBuilder(16);
        Decimal.append(out, value);
        return out.toString();
    }

    public static String toHexString(float value) {
        return HexFloat.toString(value);
    }

    public static boolean isNaN(float value) {
        return value != value;
    }

    public static boolean isInfinite(float value) {
        return VM.abs(value) == POSITIVE_INFINITY;
    }

    public static boolean isFinite(float value) {
        return VM.abs(value) < POSITIVE_INFINITY;
    }

    public static int hashCode(float value) {
        return floatToIntBits(value);
    }

    public static int floatToIntBits(float value) {
        return isNaN(value) ? 0x7FC00000 : VM.floatToBits(value);
    }

    public static int floatToRawIntBits(float value) {
        return VM.floatToBits(value);
    }

    public static float intBitsToFloat(int bits) {
        return VM.bitsToFloat(bits);
    }

    public static int compare(float a, float b) {
        return Integer.compare(rank(a), rank(b));
    }

    /** An integer that sorts as the value does, with -0.0 below 0.0 and NaN last. */
    private static int rank(float value) {
        int bits = floatToIntBits(value);
        return bits ^ bits >> 31 >>> 1;
    }

    public static float sum(float a, float b) {
        return a + b;
    }

    public static float max(float a, float b) {
        return Math.max(a, b);
    }

    public static float min(float a, float b) {
        return Math.min(a, b);
    }
}
