package jino.text;

/** Integers as text in any radix. A radix out of range means ten. */
public final class Radix {
    private Radix() {}

    public static String signed(long value, int radix) {
        return digits(Math.abs(value), radix, value < 0);
    }

    public static String unsigned(long value, int radix) {
        return digits(value, radix, false);
    }

    /** The unsigned value with one digit for each {@code width} bits. */
    public static String bitGroups(long value, int width) {
        char[] text = new char[(63 - Long.numberOfLeadingZeros(value | 1)) / width + 1];
        for (int i = text.length - 1; i >= 0; i--) {
            text[i] = symbol((int) value & (1 << width) - 1);
            value >>>= width;
        }
        return new String(text);
    }

    /** The lower-case character for a digit from 0 to 35. */
    public static char symbol(int digit) {
        return (char) (digit < 10 ? '0' + digit : 'a' - 10 + digit);
    }

    private static String digits(long magnitude, int radix, boolean negative) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            radix = 10;
        }
        char[] text = new char[65 - Long.numberOfLeadingZeros(magnitude)];
        int start = text.length;
        do {
            long rest = Long.divideUnsigned(magnitude, radix);
            text[--start] = symbol((int) (magnitude - rest * radix));
            magnitude = rest;
        } while (magnitude != 0);
        if (negative) {
            text[--start] = '-';
        }
        return new String(text, start, text.length - start);
    }
}
