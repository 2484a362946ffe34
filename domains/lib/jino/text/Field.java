package jino.text;

import java.util.Locale;

/** The signs, separators and padding of one formatted value, which is the end of {@code out} from {@code start} on. */
final class Field {
    private Field() {}

    static void sign(StringBuilder out, Specifier specifier, boolean negative) {
        if (negative) {
            out.append(specifier.has(Specifier.PARENTHESES) ? '(' : '-');
        } else if (specifier.has(Specifier.PLUS | Specifier.SPACE)) {
            out.append(specifier.has(Specifier.PLUS) ? '+' : ' ');
        }
    }

    /** Separates the thousands of the integer that begins at {@code digits}. */
    static void group(StringBuilder out, Locale locale, Specifier specifier, int digits) {
        if (specifier.has(Specifier.GROUP)) {
            for (int position = out.length() - 3; position > digits; position -= 3) {
                insert(out, position, locale == null ? ',' : Separators.of(locale).charAt(0), 1);
            }
        }
    }

    /** Completes a number. Zeros go in at {@code digits}, unless that is negative. */
    static void finish(StringBuilder out, Specifier specifier, boolean negative, int start, int digits) {
        if (negative && specifier.has(Specifier.PARENTHESES)) {
            out.append(')');
        }
        for (int i = start; specifier.has(Specifier.UPPER) && i < out.length(); i++) {
            char c = out.charAt(i);
            out.setCharAt(i, c >= 'a' && c <= 'z' ? (char) (c - 0x20) : c);
        }
        if (specifier.has(Specifier.ZERO) && digits >= 0) {
            insert(out, digits, '0', specifier.width - (out.length() - start));
        }
        justify(out, specifier, start);
    }

    static void justify(StringBuilder out, Specifier specifier, int start) {
        int position = specifier.has(Specifier.LEFT) ? out.length() : start;
        insert(out, position, ' ', specifier.width - (out.length() - start));
    }

    private static void insert(StringBuilder out, int position, char c, int count) {
        if (count > 0) {
            out.setLength(out.length() + count);
            for (int i = out.length() - 1; i >= position; i--) {
                out.setCharAt(i, i - count >= position ? out.charAt(i - count) : c);
            }
        }
    }
}
