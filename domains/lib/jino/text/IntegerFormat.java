package jino.text;

import java.math.BigInteger;
import java.util.Locale;

/** The conversions {@code d}, {@code o} and {@code x}. */
final class IntegerFormat {
    private IntegerFormat() {}

    static void append(StringBuilder out, Locale locale, Specifier specifier, Object argument) {
        int radix = specifier.conversion == 'd' ? 10 : specifier.conversion == 'x' ? 16 : 8;
        String text;
        if (argument instanceof BigInteger big) {
            text = big.toString(radix);
        } else {
            long mask = mask(specifier, argument);
            long value = ((Number) argument).longValue();
            if (radix == 10) {
                text = Long.toString(value);
            } else {
                specifier.forbid(Specifier.PARENTHESES);
                specifier.forbid(Specifier.SPACE | Specifier.PLUS);
                text = Radix.bitGroups(value & mask, radix == 16 ? 4 : 3);
            }
        }
        int start = out.length();
        boolean negative = text.charAt(0) == '-';
        Field.sign(out, specifier, negative);
        if (specifier.has(Specifier.ALTERNATE)) {
            out.append(radix == 16 ? "0x" : "0");
        }
        int digits = out.length();
        out.append(negative ? text.substring(1) : text);
        Field.group(out, locale, specifier, digits);
        Field.finish(out, specifier, negative, start, digits);
    }

    /** The bits that a box holds. */
    private static long mask(Specifier specifier, Object argument) {
        if (argument instanceof Integer || argument instanceof Long) {
            return argument instanceof Long ? -1L : 0xFFFFFFFFL;
        }
        if (argument instanceof Short || argument instanceof Byte) {
            return argument instanceof Short ? 0xFFFF : 0xFF;
        }
        throw specifier.mismatch(argument);
    }
}
