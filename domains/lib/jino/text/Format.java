package jino.text;

import java.io.PrintStream;
import java.util.Formattable;
import java.util.Formatter;
import java.util.IllegalFormatCodePointException;
import java.util.Locale;
import java.util.MissingFormatArgumentException;

/**
 * The engine of {@code String.format}, {@code printf} and {@link Formatter}.
 *
 * <p>The code for each type of argument sits behind an {@code instanceof} test, so a program that never makes such an
 * object does not carry it.
 */
public final class Format {
    private Format() {}

    /** Formats in the default locale. If an argument does not fit, {@code out} keeps what came before it. */
    public static void format(StringBuilder out, String format, Object[] args) {
        format(out, Locale.chosenForFormat(), format, args);
    }

    /** Formats in a locale, which may be null for none. */
    public static void format(StringBuilder out, Locale locale, String format, Object[] args) {
        format(out, null, locale, format, args);
    }

    /** As on the JVM, the text before an argument is printed before that is looked at. */
    public static void print(PrintStream stream, Locale locale, String format, Object[] args) {
        StringBuilder out = new StringBuilder();
        format(out, stream, locale, format, args);
        drain(out, stream);
    }

    private static void drain(StringBuilder out, PrintStream stream) {
        if (stream != null && out.length() > 0) {
            stream.print(out.toString());
            out.setLength(0);
        }
    }

    private static void format(StringBuilder out, PrintStream stream, Locale locale, String format, Object[] args) {
        Specifier specifier = new Specifier(format);
        // A malformed format is rejected before anything is written.
        for (int start = format.indexOf('%'); !specifier.isPlain && start >= 0; ) {
            start = format.indexOf('%', specifier.parse(start));
        }
        int ordinary = 0;
        int argument = 0;
        for (int position = 0; position < format.length(); ) {
            char c = format.charAt(position);
            if (c != '%') {
                out.append(c);
                position++;
                continue;
            }
            position = specifier.parse(position);
            if (specifier.conversion == '%' || specifier.conversion == 'n') {
                text(out, specifier, specifier.conversion == '%' ? "%" : "\n");
                continue;
            }
            drain(out, stream);
            if (!specifier.has(Specifier.PREVIOUS)) {
                argument = specifier.index == Specifier.ABSENT ? ++ordinary : specifier.index;
            }
            if (argument == 0 || args != null && argument > args.length) {
                throw new MissingFormatArgumentException(specifier.text());
            }
            convert(out, locale, specifier, args == null ? null : args[argument - 1]);
        }
    }

    private static void convert(StringBuilder out, Locale locale, Specifier specifier, Object argument) {
        char conversion = specifier.conversion;
        if (conversion == 's' && argument instanceof Formattable formattable) {
            Formatter formatter = new Formatter(out, locale == null ? Locale.getDefault() : locale);
            formattable.formatTo(formatter, specifier.flags, specifier.width, specifier.precision);
        } else if (conversion == 's') {
            specifier.forbid(Specifier.ALTERNATE);
            text(out, specifier, argument == null ? null : argument.toString());
        } else if (conversion == 'b') {
            text(out, specifier, Boolean.toString(argument instanceof Boolean flag ? flag : argument != null));
        } else if (argument == null) {
            text(out, specifier, null);
        } else if (specifier.isRare('h')) {
            text(out, specifier, Integer.toHexString(argument.hashCode()));
        } else if (conversion == 'c') {
            text(out, specifier, character(specifier, argument));
        } else if (specifier.isRare('t')) {
            text(out, specifier, dateOrTime(locale, specifier, argument));
        } else if (specifier.isIntegral()) {
            IntegerFormat.append(out, locale, specifier, argument);
        } else {
            FloatFormat.append(out, locale, specifier, argument);
        }
    }

    private static String dateOrTime(Locale locale, Specifier specifier, Object argument) {
        if (!Specifier.mayBeDate()) {
            throw new UnsupportedOperationException("Dates and times need a literal format");
        }
        return DateTimeFormat.format(locale, specifier, argument);
    }

    private static String character(Specifier specifier, Object argument) {
        if (argument instanceof Character c) {
            return c.toString();
        }
        if (!(argument instanceof Integer || argument instanceof Short || argument instanceof Byte)) {
            throw specifier.mismatch(argument);
        }
        int codePoint = ((Number) argument).intValue();
        if (!Character.isValidCodePoint(codePoint)) {
            throw new IllegalFormatCodePointException(codePoint);
        }
        return Character.toString(codePoint);
    }

    private static void text(StringBuilder out, Specifier specifier, String text) {
        boolean upper = specifier.has(Specifier.UPPER);
        String shown = text != null ? text : upper ? "NULL" : "null";
        if (specifier.precision != Specifier.ABSENT && specifier.precision < shown.length()) {
            shown = shown.substring(0, specifier.precision);
        }
        int start = out.length();
        out.append(upper && !specifier.isPlain ? shown.toUpperCase() : shown);
        Field.justify(out, specifier, start);
    }
}
