package jino.text;

/** Decimal digits of integers, written into the caller's Latin-1 buffer. Nothing here allocates or divides longs. */
public final class Digits {
    private Digits() {}

    /** The number of characters in the value, its sign included. */
    public static int length(int value) {
        int length = value < 0 ? 2 : 1;
        for (int bound = 1, tenth = tenth(value < 0 ? -value : value); tenth >= bound; bound *= 10) {
            length++;
        }
        return length;
    }

    /** The number of characters in the value, its sign included. */
    public static int length(long value) {
        long negated = value < 0 ? value : -value;
        int length = 1;
        for (long bound = -10; length < 19 && negated <= bound; bound *= 10) {
            length++;
        }
        return value < 0 ? length + 1 : length;
    }

    /** Writes the value so that its last digit is just before {@code end}. */
    public static void write(int value, byte[] target, int end) {
        int rest = value < 0 ? -value : value;
        do {
            int tenth = tenth(rest);
            target[--end] = (byte) ('0' + rest - tenth * 10);
            rest = tenth;
        } while (rest != 0);
        if (value < 0) {
            target[end - 1] = '-';
        }
    }

    /** Writes the value so that its last digit is just before {@code end}. */
    public static void write(long value, byte[] target, int end) {
        long rest = value < 0 ? -value : value;
        do {
            long tenth = tenth(rest);
            target[--end] = (byte) ('0' + rest - tenth * 10);
            rest = tenth;
        } while (rest != 0);
        if (value < 0) {
            target[end - 1] = '-';
        }
    }

    /** An unsigned value divided by ten. */
    private static int tenth(int value) {
        return (int) ((value & 0xFFFFFFFFL) * 0xCCCCCCCDL >>> 35);
    }

    /** An unsigned value divided by ten. */
    public static long tenth(long value) {
        return Math.unsignedMultiplyHigh(value, 0xCCCCCCCCCCCCCCCDL) >>> 3;
    }
}
