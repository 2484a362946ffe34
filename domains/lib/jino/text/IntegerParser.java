package jino.text;

import jino.vm.Cold;

/** Reads integers for the boxes, with the JVM's messages. */
public final class IntegerParser {
    private IntegerParser() {}

    /** Parses in a valid radix. This common case has its own loop, free of 64-bit overflow tests. */
    public static int parseInt(String text, int radix) {
        if (text == null) {
            throw nullText();
        }
        int end = text.length();
        int sign = end > 1 ? text.charAt(0) : 0;
        int position = sign == '-' || sign == '+' ? 1 : 0;
        int largestFront = (Integer.MAX_VALUE - radix + 1) / radix + 1;
        int magnitude = 0;
        do {
            int digit = position < end ? Character.digit(text.charAt(position), radix) : -1;
            if (digit < 0 || magnitude < 0 || magnitude > largestFront) {
                throw malformed(text, radix);
            }
            magnitude = magnitude * radix + digit;
        } while (++position < end);
        if (magnitude < 0 && (sign != '-' || magnitude != Integer.MIN_VALUE)) {
            throw malformed(text, radix);
        }
        return sign == '-' ? -magnitude : magnitude;
    }

    /** Parses in a radix that is known to be valid. */
    public static long parseLong(String text, int radix) {
        if (text == null) {
            throw nullText();
        }
        return parse(text, radix, Long.MAX_VALUE, false);
    }

    /** Parses a {@code byte} or {@code short} whose largest value is {@code max}. */
    public static int parseNarrow(String text, int radix, int max) {
        int value = Integer.parseInt(text, radix);
        if (value > max || value < ~max) {
            throw new NumberFormatException("Value out of range. Value:\"" + text + "\" Radix:" + radix);
        }
        return value;
    }

    /** Parses a part of the text as a signed type whose largest value is {@code max}. */
    public static long parseRange(CharSequence text, int begin, int end, int radix, long max) {
        String part = slice(text, begin, end);
        checkRadix(part, radix);
        if (part.isEmpty()) {
            throw malformed(part, radix);
        }
        return parse(part, radix, max, true);
    }

    /** Parses an unsigned type whose largest value is {@code max}. */
    public static long parseUnsigned(String text, int radix, long max) {
        if (text != null && text.startsWith("-")) {
            throw new NumberFormatException("Illegal leading minus sign on unsigned string " + text + ".");
        }
        long value = parse(text, checkRadix(text, radix), max == -1 ? max : Long.MAX_VALUE, false);
        if (Long.compareUnsigned(value, max) > 0) {
            throw exceeds(text, "int");
        }
        return value;
    }

    /** Parses a literal with an optional radix prefix as a signed type whose largest value is {@code max}. */
    public static long decode(String text, long max) {
        if (text.isEmpty()) {
            throw new NumberFormatException("Zero length string");
        }
        boolean negative = text.startsWith("-");
        int start = negative || text.startsWith("+") ? 1 : 0;
        int radix = 16;
        if (text.startsWith("0x", start) || text.startsWith("0X", start)) {
            start += 2;
        } else if (text.startsWith("#", start)) {
            start++;
        } else if (text.startsWith("0", start) && start + 1 < text.length()) {
            start++;
            radix = 8;
        } else {
            radix = 10;
        }
        String digits = text.substring(start);
        if (digits.startsWith("-") || digits.startsWith("+")) {
            throw new NumberFormatException("Sign character in wrong position");
        }
        return parse(negative ? "-".concat(digits) : digits, radix, max, false);
    }

    /** Decodes a {@code byte} or {@code short} whose largest value is {@code max}. */
    public static int decodeNarrow(String text, int max) {
        int value = (int) decode(text, Integer.MAX_VALUE);
        if (value > max || value < ~max) {
            throw new NumberFormatException("Value " + value + " out of range from input " + text);
        }
        return value;
    }

    /** Returns the radix if it is valid. A null text is reported first. */
    public static int checkRadix(String text, int radix) {
        if (text == null) {
            throw nullText();
        }
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            throw badRadix(radix);
        }
        return radix;
    }

    public static String slice(CharSequence text, int begin, int end) {
        if (end > text.length() || begin < 0 || begin > end) {
            throw new IndexOutOfBoundsException();
        }
        return text.subSequence(begin, end).toString();
    }

    /** {@code max} is unsigned. With {@code locate}, the message gives the index of the fault. */
    private static long parse(String text, int radix, long max, boolean locate) {
        int end = text.length();
        int sign = end > 0 ? text.charAt(0) : 0;
        int position = sign == '-' || sign == '+' ? 1 : 0;
        long limit = sign == '-' ? max + 1 : max;
        long magnitude = 0;
        do {
            int digit = position < end ? Character.digit(text.charAt(position), radix) : -1;
            boolean overflows = Math.unsignedMultiplyHigh(magnitude, radix) != 0;
            magnitude *= radix;
            if (digit < 0 || overflows || Long.compareUnsigned(magnitude, limit - digit) > 0) {
                if (locate) {
                    throw new NumberFormatException("Error at index " + position + " in: \"" + text + "\"");
                }
                throw digit >= 0 && max == -1 ? exceeds(text, "long") : malformed(text, radix);
            }
            magnitude += digit;
        } while (++position < end);
        return sign == '-' ? -magnitude : magnitude;
    }

    @Cold
    static NumberFormatException malformed(String text, int radix) {
        String message = "For input string: \"" + text + "\"";
        return new NumberFormatException(radix == 10 ? message : message + " under radix " + radix);
    }

    @Cold
    private static NumberFormatException nullText() {
        return new NumberFormatException("Cannot parse null string");
    }

    @Cold
    private static NumberFormatException exceeds(String text, String type) {
        return new NumberFormatException("String value " + text + " exceeds range of unsigned " + type + ".");
    }

    @Cold
    private static NumberFormatException badRadix(int radix) {
        boolean low = radix < Character.MIN_RADIX;
        return new NumberFormatException(
                "radix " + radix + (low ? " less than Character.MIN_RADIX" : " greater than Character.MAX_RADIX"));
    }
}
