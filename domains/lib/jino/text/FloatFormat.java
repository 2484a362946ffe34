package jino.text;

import java.math.BigDecimal;
import java.util.Locale;
import jino.math.Binary;

/**
 * The conversions {@code e}, {@code f}, {@code g} and {@code a}. As on the JVM, a double is first turned into its
 * shortest decimal, and that is rounded half up.
 */
final class FloatFormat {
    private static final int DEFAULT_PRECISION = 6;

    /** The magnitude is 0.digits times ten to the power of {@code point}. Zero has the one digit 0, and point 1. */
    private final StringBuilder digits = new StringBuilder(20);

    private int point;

    private FloatFormat() {}

    static void append(StringBuilder out, Locale locale, Specifier specifier, Object argument) {
        int start = out.length();
        if (argument instanceof Double || argument instanceof Float) {
            double value = ((Number) argument).doubleValue();
            boolean nan = Double.isNaN(value);
            boolean negative = !nan && Binary.highWord(value) < 0;
            if (!nan) {
                Field.sign(out, specifier, negative);
            }
            int zerosAt = out.length();
            if (!Double.isFinite(value)) {
                out.append(nan ? "NaN" : "Infinity");
                zerosAt = -1;
            } else if (specifier.isRare('a')) {
                HexFloat.appendRounded(out.append("0x"), value, specifier.precision);
                zerosAt += 2;
            } else {
                of(value).write(out, locale, specifier);
            }
            Field.finish(out, specifier, negative, start, zerosAt);
        } else if (argument instanceof BigDecimal big && specifier.conversion != 'a') {
            Field.sign(out, specifier, big.signum() < 0);
            int zerosAt = out.length();
            of(big, specifier).write(out, locale, specifier);
            Field.finish(out, specifier, big.signum() < 0, start, zerosAt);
        } else {
            throw specifier.mismatch(argument);
        }
    }

    private static FloatFormat of(double value) {
        long significand = Binary.significand(value);
        int exponent = Binary.exponent(value);
        boolean lopsided = significand == 1L << 52;
        int scale = significand == 0 ? 0 : Shortest.scale(significand, exponent, lopsided);
        FloatFormat number = new FloatFormat();
        number.digits.append(significand == 0 ? 0 : Shortest.digits(significand, exponent, lopsided, scale));
        number.point = number.digits.length() + scale;
        return number;
    }

    private static FloatFormat of(BigDecimal value, Specifier specifier) {
        FloatFormat number = new FloatFormat();
        number.digits.append(value.unscaledValue().abs().toString());
        boolean plainZero = value.signum() == 0 && specifier.conversion == 'f';
        number.point = plainZero ? 1 : number.digits.length() - value.scale();
        return number;
    }

    private void write(StringBuilder out, Locale locale, Specifier specifier) {
        int places = specifier.precision == Specifier.ABSENT ? DEFAULT_PRECISION : specifier.precision;
        boolean scientific = specifier.conversion == 'e';
        if (specifier.isRare('g')) {
            int significant = Math.max(places, 1);
            round(significant);
            boolean scaledZero = point != 1 && digits.charAt(0) == '0';
            scientific = point < -3 || point > significant || scaledZero;
            places = significant - (scientific ? 1 : point);
        } else {
            round(places + (scientific ? 1 : point));
        }
        int whole = scientific ? 1 : point;
        int start = out.length();
        copy(out, Math.min(whole - 1, 0), whole);
        Field.group(out, locale, specifier, start);
        if (places > 0 || specifier.has(Specifier.ALTERNATE)) {
            out.append(locale == null ? '.' : Separators.of(locale).charAt(1));
        }
        copy(out, whole, whole + places);
        if (scientific) {
            int exponent = Math.abs(point - 1);
            out.append(point < 1 ? "e-" : "e+").append(exponent < 10 ? "0" : "").append(exponent);
        }
    }

    /** Keeps this many digits, which may be none or fewer. */
    private void round(int count) {
        if (count >= digits.length()) {
            return;
        }
        if (count < 0 || digits.charAt(count) < '5') {
            digits.setLength(Math.max(count, 0));
            return;
        }
        while (count > 0 && digits.charAt(count - 1) == '9') {
            count--;
        }
        char last = count == 0 ? '0' : digits.charAt(count - 1);
        point += count == 0 ? 1 : 0;
        digits.setLength(Math.max(count - 1, 0));
        digits.append((char) (last + 1));
    }

    /** Appends a range of the digits, which have zeros on both sides. */
    private void copy(StringBuilder out, int from, int to) {
        for (int i = from; i < to; i++) {
            out.append(i >= 0 && i < digits.length() ? digits.charAt(i) : '0');
        }
    }
}
