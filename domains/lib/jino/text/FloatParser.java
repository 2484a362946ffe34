package jino.text;

import jino.math.Binary;
import jino.vm.VM;

/** Reads decimal and hexadecimal floating-point literals, correctly rounded. */
public final class FloatParser {
    /** No tie between two doubles has this many digits, so those that follow matter only as "not all zero". */
    private static final int MAX_DIGITS = 780;

    /** Beyond the length of any string, yet safe to add to. */
    private static final long HUGE_EXPONENT = 1L << 40;

    private FloatParser() {}

    public static double parseDouble(String text) {
        return VM.bitsToDouble(parse(text.trim(), Binary.DOUBLE_PRECISION, Binary.DOUBLE_MIN_EXPONENT, Long.MIN_VALUE));
    }

    public static float parseFloat(String text) {
        return VM.bitsToFloat((int) parse(text.trim(), Binary.FLOAT_PRECISION, Binary.FLOAT_MIN_EXPONENT, 1L << 31));
    }

    /** The bits of the value in the given format. */
    private static long parse(String text, int precision, int minExponent, long signBit) {
        if (text.isEmpty()) {
            throw new NumberFormatException("empty String");
        }
        int start = skipSign(text, 0);
        long sign = text.charAt(0) == '-' ? signBit : 0;
        long infinity = signBit - (1L << precision - 1);
        if (isRest(text, start, "NaN")) {
            return infinity | 1L << precision - 2;
        }
        if (isRest(text, start, "Infinity")) {
            return sign | infinity;
        }
        boolean hex = at(text, start) == '0' && (at(text, start + 1) | 0x20) == 'x';
        return sign | number(text, hex ? start + 2 : start, hex ? 16 : 10, precision, minExponent);
    }

    private static long number(String text, int start, int radix, int precision, int minExponent) {
        Natural digits = new Natural();
        int count = 0;
        long places = 0;
        boolean pointSeen = false;
        boolean tailSeen = false;
        int position = start;
        for (; ; position++) {
            char c = at(text, position);
            int digit = c < 0x80 ? Character.digit(c, radix) : -1;
            if (digit >= 0) {
                if (count < MAX_DIGITS) {
                    digits.multiplyAdd(radix, digit);
                    count += count > 0 || digit > 0 ? 1 : 0;
                } else {
                    tailSeen |= digit > 0;
                    places++;
                }
                places -= pointSeen ? 1 : 0;
            } else if (c != '.') {
                break;
            } else if (pointSeen) {
                throw radix == 10 ? new NumberFormatException("multiple points") : malformed(text);
            } else {
                pointSeen = true;
            }
        }
        if (position - start == (pointSeen ? 1 : 0)) {
            throw malformed(text);
        }
        if (tailSeen) {
            digits.multiplyAdd(radix, 1);
            places--;
        }
        long exponent = exponent(text, position, radix);
        // Past these bounds the result is zero or infinity, whatever the digits are.
        int twos = radix == 10 ? 0 : (int) Math.max(-5000, Math.min(exponent + 4 * places, 2000));
        int tens = radix == 10 ? (int) Math.max(-340 - count, Math.min(exponent + places, 310)) : 0;
        int shift = 60 - digits.bitLength() - (tens * 217706 >> 16);
        return Binary.round(digits.scaleToOdd(shift, tens), twos - shift, precision, minExponent);
    }

    /** Reads all that follows the digits: the exponent, which only a decimal may lack, and a type suffix. */
    private static long exponent(String text, int position, int radix) {
        long exponent = 0;
        boolean valid = radix == 10;
        if ((at(text, position) | 0x20) == (radix == 10 ? 'e' : 'p')) {
            int sign = at(text, position + 1) == '-' ? -1 : 1;
            valid = false;
            position = skipSign(text, position + 1);
            for (; at(text, position) >= '0' && at(text, position) <= '9'; position++) {
                exponent = Math.min(exponent * 10 + at(text, position) - '0', HUGE_EXPONENT);
                valid = true;
            }
            exponent *= sign;
        }
        int suffix = at(text, position) | 0x20;
        if (!valid || position + (suffix == 'f' || suffix == 'd' ? 1 : 0) != text.length()) {
            throw malformed(text);
        }
        return exponent;
    }

    private static boolean isRest(String text, int start, String word) {
        return text.length() - start == word.length() && text.startsWith(word, start);
    }

    private static int skipSign(String text, int position) {
        return at(text, position) == '-' || at(text, position) == '+' ? position + 1 : position;
    }

    private static char at(String text, int position) {
        return position < text.length() ? text.charAt(position) : 0;
    }

    private static NumberFormatException malformed(String text) {
        return IntegerParser.malformed(text, 10);
    }
}
