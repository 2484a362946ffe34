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

/** A boxed {@code long}, and operations on plain ones. */
@SuppressWarnings("serial")
public final class Long extends Number implements Comparable<Long>, Constable, ConstantDesc {
    public static final long MIN_VALUE = 1L << 63;
    public static final long MAX_VALUE = ~MIN_VALUE;
    public static final int SIZE = 64;
    public static final int BYTES = 8;

    @SuppressWarnings("unchecked")
    public static final Class<Long> TYPE = (Class<Long>) VM.primitiveClass('J');

    private final long value;

    /** The boxes that are the same object every time. */
    private static final class Cache {
        @Immutable
        static final Long[] BOXES = new Long[256];

        static {
            for (int i = 0; i < BOXES.length; i++) {
                BOXES[i] = new Long(i - 128);
            }
        }
    }

    @Deprecated(since = "9")
    public Long(long value) {
        this.value = value;
    }

    @Deprecated(since = "9")
    public Long(String text) {
        this(parseLong(text));
    }

    @Boxes
    public static Long valueOf(long value) {
        return value >= -128 && value <= 127 ? Cache.BOXES[(int) value + 128] : new Long(value);
    }

    public static Long valueOf(String text) {
        return valueOf(parseLong(text));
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
        return other instanceof Long box && box.value == value;
    }

    @Override
    public int compareTo(Long other) {
        return compare(value, other.value);
    }

    @Override
    public Optional<Long> describeConstable() {
        return Optional.of(this);
    }

    @Override
    public Long resolveConstantDesc(MethodHandles.Lookup lookup) {
        return this;
    }

    public static Long valueOf(String text, int radix) {
        return valueOf(parseLong(text, radix));
    }

    public static long parseLong(String text) {
        return IntegerParser.parseLong(text, 10);
    }

    public static long parseLong(String text, int radix) {
        return IntegerParser.parseLong(text, IntegerParser.checkRadix(text, radix));
    }

    public static long parseLong(CharSequence text, int begin, int end, int radix) {
        return IntegerParser.parseRange(text, begin, end, radix, MAX_VALUE);
    }

    public static long parseUnsignedLong(String text) {
        return parseUnsignedLong(text, 10);
    }

    public static long parseUnsignedLong(String text, int radix) {
        return IntegerParser.parseUnsigned(text, radix, -1L);
    }

    public static long parseUnsignedLong(CharSequence text, int begin, int end, int radix) {
        return parseUnsignedLong(IntegerParser.slice(text, begin, end), radix);
    }

    public static Long decode(String text) {
        return valueOf(IntegerParser.decode(text, MAX_VALUE));
    }

    public static Long getLong(String property) {
        return getLong(property, null);
    }

    public static Long getLong(String property, long fallback) {
        return getLong(property, valueOf(fallback));
    }

    public static Long getLong(String property, Long fallback) {
        String text = property == null || property.isEmpty() ? null : System.getProperty(property);
        try {
            return text == null ? fallback : decode(text);
        } catch (NumberFormatException malformed) {
            return fallback;
        }
    }

    public static String toString(long value) {
        return String.valueOf(value);
    }

    public static String toString(long value, int radix) {
        return Radix.signed(value, radix);
    }

    public static String toUnsignedString(long value) {
        return toUnsignedString(value, 10);
    }

    public static String toUnsignedString(long value, int radix) {
        return Radix.unsigned(value, radix);
    }

    public static String toHexString(long value) {
        return Radix.bitGroups(value, 4);
    }

    public static String toOctalString(long value) {
        return Radix.bitGroups(value, 3);
    }

    public static String toBinaryString(long value) {
        return Radix.bitGroups(value, 1);
    }

    public static int hashCode(long value) {
        return (int) (value ^ value >>> 32);
    }

    public static int compare(long a, long b) {
        return a < b ? -1 : a > b ? 1 : 0;
    }

    public static int compareUnsigned(long a, long b) {
        return compare(a ^ MIN_VALUE, b ^ MIN_VALUE);
    }

    public static long divideUnsigned(long dividend, long divisor) {
        // Halving the dividend makes a signed division do, and leaves the quotient at most one short.
        long quotient = divisor < 0 ? 0 : (dividend >>> 1) / divisor << 1;
        return compareUnsigned(dividend - quotient * divisor, divisor) < 0 ? quotient : quotient + 1;
    }

    public static long remainderUnsigned(long dividend, long divisor) {
        return dividend - divideUnsigned(dividend, divisor) * divisor;
    }

    public static long highestOneBit(long value) {
        return value == 0 ? 0 : MIN_VALUE >>> numberOfLeadingZeros(value);
    }

    public static long lowestOneBit(long value) {
        return value & -value;
    }

    public static long rotateLeft(long value, int distance) {
        return value << distance | value >>> -distance;
    }

    public static long rotateRight(long value, int distance) {
        return value >>> distance | value << -distance;
    }

    public static int signum(long value) {
        return compare(value, 0);
    }

    public static int numberOfLeadingZeros(long value) {
        int high = (int) (value >>> 32);
        return high != 0 ? VM.leadingZeros(high) : 32 + VM.leadingZeros((int) value);
    }

    public static int numberOfTrailingZeros(long value) {
        int low = (int) value;
        return low != 0 ? VM.trailingZeros(low) : 32 + VM.trailingZeros((int) (value >>> 32));
    }

    public static int bitCount(long value) {
        return Integer.bitCount((int) value) + Integer.bitCount((int) (value >>> 32));
    }

    public static long reverse(long value) {
        return join(Integer.reverse((int) value), Integer.reverse((int) (value >>> 32)));
    }

    public static long reverseBytes(long value) {
        return join(Integer.reverseBytes((int) value), Integer.reverseBytes((int) (value >>> 32)));
    }

    private static long join(int high, int low) {
        return (long) high << 32 | low & 0xFFFFFFFFL;
    }

    public static long sum(long a, long b) {
        return a + b;
    }

    public static long max(long a, long b) {
        return Math.max(a, b);
    }

    public static long min(long a, long b) {
        return Math.min(a, b);
    }
}
