package java.lang;

import java.lang.constant.Constable;
import java.lang.constant.ConstantDesc;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import jino.text.IntegerParser;
import jino.text.Radix;
import jino.vm.Boxes;
import jino.vm.Immutable;
import jino.vm.VM;

/** A boxed {@code int}, and operations on plain ones. */
@SuppressWarnings("serial")
public final class Integer extends Number implements Comparable<Integer>, Constable, ConstantDesc {
    public static final int MIN_VALUE = 1 << 31;
    public static final int MAX_VALUE = ~MIN_VALUE;
    public static final int SIZE = 32;
    public static final int BYTES = 4;

    @SuppressWarnings("unchecked")
    public static final Class<Integer> TYPE = (Class<Integer>) VM.primitiveClass('I');

    private final int value;

    /** The boxes that are the same object every time. */
    private static final class Cache {
        @Immutable
        static final Integer[] BOXES = new Integer[256];

        static {
            for (int i = 0; i < BOXES.length; i++) {
                BOXES[i] = new Integer(i - 128);
            }
        }
    }

    @Deprecated(since = "9")
    public Integer(int value) {
        this.value = value;
    }

    @Deprecated(since = "9")
    public Integer(String text) {
        this(parseInt(text));
    }

    @Boxes
    public static Integer valueOf(int value) {
        return value >= -128 && value <= 127 ? Cache.BOXES[value + 128] : new Integer(value);
    }

    public static Integer valueOf(String text) {
        return valueOf(parseInt(text));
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
        return value;
    }

    @Override
    public long longValue() {
        return value;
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
        return other instanceof Integer box && box.value == value;
    }

    @Override
    public int compareTo(Integer other) {
        return compare(value, other.value);
    }

    @Override
    public Optional<Integer> describeConstable() {
        return Optional.of(this);
    }

    @Override
    public Integer resolveConstantDesc(MethodHandles.Lookup lookup) {
        return this;
    }

    public static Integer valueOf(String text, int radix) {
        return valueOf(parseInt(text, radix));
    }

    public static int parseInt(String text) {
        return IntegerParser.parseInt(text, 10);
    }

    public static int parseInt(String text, int radix) {
        return IntegerParser.parseInt(text, IntegerParser.checkRadix(text, radix));
    }

    public static int parseInt(CharSequence text, int begin, int end, int radix) {
        return (int) IntegerParser.parseRange(text, begin, end, radix, MAX_VALUE);
    }

    public static int parseUnsignedInt(String text) {
        return parseUnsignedInt(text, 10);
    }

    public static int parseUnsignedInt(String text, int radix) {
        return (int) IntegerParser.parseUnsigned(text, radix, 0xFFFFFFFFL);
    }

    public static int parseUnsignedInt(CharSequence text, int begin, int end, int radix) {
        return parseUnsignedInt(IntegerParser.slice(text, begin, end), radix);
    }

    public static Integer decode(String text) {
        return valueOf((int) IntegerParser.decode(text, MAX_VALUE));
    }

    public static Integer getInteger(String property) {
        return getInteger(property, null);
    }

    public static Integer getInteger(String property, int fallback) {
        return getInteger(property, valueOf(fallback));
    }

    public static Integer getInteger(String property, Integer fallback) {
        String text = property == null || property.isEmpty() ? null : System.getProperty(property);
        try {
            return text == null ? fallback : decode(text);
        } catch (NumberFormatException malformed) {
            return fallback;
        }
    }

    public static String toString(int value) {
        return String.valueOf(value);
    }

    public static String toString(int value, int radix) {
        return Radix.signed(value, radix);
    }

    public static String toUnsignedString(int value) {
        return toUnsignedString(value, 10);
    }

    public static String toUnsignedString(int value, int radix) {
        return Radix.unsigned(toUnsignedLong(value), radix);
    }

    public static String toHexString(int value) {
        return Radix.bitGroups(toUnsignedLong(value), 4);
    }

    public static String toOctalString(int value) {
        return Radix.bitGroups(toUnsignedLong(value), 3);
    }

    public static String toBinaryString(int value) {
        return Radix.bitGroups(toUnsignedLong(value), 1);
    }

    public static int hashCode(int value) {
        return value;
    }

    public static int compare(int a, int b) {
        return a < b ? -1 : a > b ? 1 : 0;
    }

    public static int compareUnsigned(int a, int b) {
        return compare(a ^ MIN_VALUE, b ^ MIN_VALUE);
    }

    public static long toUnsignedLong(int value) {
        return value & 0xFFFFFFFFL;
    }

    public static int divideUnsigned(int dividend, int divisor) {
        // Halving the dividend makes a signed division do, and leaves the quotient at most one short.
        int quotient = divisor < 0 ? 0 : (dividend >>> 1) / divisor << 1;
        return compareUnsigned(dividend - quotient * divisor, divisor) < 0 ? quotient : quotient + 1;
    }

    public static int remainderUnsigned(int dividend, int divisor) {
        return dividend - divideUnsigned(dividend, divisor) * divisor;
    }

    public static int highestOneBit(int value) {
        return value == 0 ? 0 : MIN_VALUE >>> numberOfLeadingZeros(value);
    }

    public static int lowestOneBit(int value) {
        return value & -value;
    }

    public static int rotateLeft(int value, int distance) {
        return value << distance | value >>> -distance;
    }

    public static int rotateRight(int value, int distance) {
        return value >>> distance | value << -distance;
    }

    public static int signum(int value) {
        return compare(value, 0);
    }

    public static int numberOfLeadingZeros(int value) {
        return VM.leadingZeros(value);
    }

    public static int numberOfTrailingZeros(int value) {
        return VM.trailingZeros(value);
    }

    public static int bitCount(int value) {
        int pairs = value - (value >>> 1 & 0x55555555);
        int nibbles = (pairs & 0x33333333) + (pairs >>> 2 & 0x33333333);
        return (nibbles + (nibbles >>> 4) & 0x0F0F0F0F) * 0x01010101 >>> 24;
    }

    public static int reverse(int value) {
        return reverseBytes(swapGroups(swapGroups(swapGroups(value, 0x55555555, 1), 0x33333333, 2), 0x0F0F0F0F, 4));
    }

    public static int reverseBytes(int value) {
        return rotateLeft(swapGroups(value, 0x00FF00FF, 8), 16);
    }

    private static int swapGroups(int value, int lowGroups, int width) {
        return (value & lowGroups) << width | value >>> width & lowGroups;
    }

    public static int sum(int a, int b) {
        return a + b;
    }

    public static int max(int a, int b) {
        return Math.max(a, b);
    }

    public static int min(int a, int b) {
        return Math.min(a, b);
    }
}
