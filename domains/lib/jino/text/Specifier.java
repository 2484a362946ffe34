package jino.text;

import java.util.DuplicateFormatFlagsException;
import java.util.FormatFlagsConversionMismatchException;
import java.util.Formatter;
import java.util.IllegalFormatConversionException;
import java.util.IllegalFormatFlagsException;
import java.util.IllegalFormatPrecisionException;
import java.util.IllegalFormatWidthException;
import java.util.MissingFormatWidthException;
import java.util.UnknownFormatConversionException;
import jino.vm.Cold;
import jino.vm.Inline;
import jino.vm.VM;

/** One format specifier, {@code %[index$][flags][width][.precision]conversion}. Reused for each in turn. */
final class Specifier {
    // Each flag is the bit of its position in FLAG_NAMES. The first three are also the values of FormattableFlags.
    static final int LEFT = 1;
    static final int UPPER = 2;
    static final int ALTERNATE = 4;
    static final int PLUS = 8;
    static final int SPACE = 16;
    static final int ZERO = 32;
    static final int GROUP = 64;
    static final int PARENTHESES = 128;
    static final int PREVIOUS = 256;
    static final int ABSENT = -1;

    private static final String FLAG_NAMES = "-^#+ 0,(<";
    private static final int NUMERIC_FLAGS = PLUS | SPACE | ZERO | GROUP | PARENTHESES;
    private static final int PLAIN_FLAGS = LEFT | ZERO | PLUS | ALTERNATE | UPPER;
    private static final int TOO_LARGE = Integer.MIN_VALUE;

    /** Counts from one. */
    int index;

    int flags;
    int width;
    int precision;

    /** In lower case. */
    char conversion;

    /** The letter after a {@code t}, or zero. */
    char dateField;

    /** Whether the compiler has found all formats well-formed, with only the conversions {@code sbcdxXef%n}. */
    final boolean isPlain;

    private final String format;
    private int position;

    Specifier(String format) {
        this.format = format;
        isPlain = String.isPlainFormat(format);
    }

    /** Reads and checks the specifier after the percent sign at {@code start}, and returns where it ends. */
    int parse(int start) {
        position = start + 1;
        index = isPlain ? ABSENT : number();
        if (index == ABSENT || !take('$')) {
            index = ABSENT;
            position = start + 1;
        }
        flags = 0;
        int repeated = 0;
        for (int flag = flag(); flag != 0; flag = flag()) {
            repeated = repeated == 0 ? flags & flag : repeated;
            flags |= flag;
            position++;
        }
        width = number();
        boolean hasPoint = take('.');
        precision = hasPoint ? number() : ABSENT;
        char letter = peek();
        if (!isPlain && (!isConversion(letter) || hasPoint && precision == ABSENT)) {
            throw unknown(start + 1 < format.length() ? format.charAt(start + 1) : '%');
        }
        position++;
        conversion = (char) (letter | 0x20);
        if (!isPlain) {
            dateField = conversion == 't' && isConversion(peek()) ? format.charAt(position++) : 0;
            checkSyntax(letter, repeated);
        }
        flags |= letter == conversion ? 0 : UPPER;
        if (!isPlain) {
            checkCombination();
        }
        return position;
    }

    /** Whether the program writes something like a date conversion. Any {@code long} could be a date, so types do not tell. */
    @Inline
    static boolean mayBeDate() {
        return VM.mentions("%t %T $t $T <t <T");
    }

    @Inline
    boolean has(int anyOf) {
        return (flags & (isPlain ? anyOf & PLAIN_FLAGS : anyOf)) != 0;
    }

    /** Tests for a conversion that no plain format has. */
    @Inline
    boolean isRare(char letter) {
        return !isPlain && conversion == letter;
    }

    /** Rejects the first of these flags that is present. */
    void forbid(int anyOf) {
        if (!isPlain && has(anyOf)) {
            String first = names(Integer.lowestOneBit(flags & anyOf));
            throw new FormatFlagsConversionMismatchException(first, shownConversion());
        }
    }

    @Cold
    IllegalFormatConversionException mismatch(Object argument) {
        return new IllegalFormatConversionException(shownConversion(), argument.getClass());
    }

    /** The specifier as exceptions show it. */
    String text() {
        StringBuilder text = new StringBuilder("%").append(names(flags & ~UPPER));
        if (index != ABSENT && !has(PREVIOUS) && conversion != '%') {
            text.append(index).append('$');
        }
        if (width != ABSENT) {
            text.append(width);
        }
        if (precision != ABSENT) {
            text.append('.').append(precision);
        }
        text.append(has(UPPER) ? (char) (conversion - 0x20) : conversion);
        return (dateField == 0 ? text : text.append(dateField)).toString();
    }

    private void checkSyntax(char letter, int repeatedFlag) {
        if (index == 0 || index == TOO_LARGE) {
            throw Formatter.illegalIndex(index);
        }
        if (repeatedFlag != 0) {
            throw new DuplicateFormatFlagsException(names(repeatedFlag));
        }
        if (width == TOO_LARGE) {
            throw new IllegalFormatWidthException(width);
        }
        if (precision == TOO_LARGE) {
            throw new IllegalFormatPrecisionException(precision);
        }
        if (dateField == 0 && "sSdxXfneEgGcCbBohHaA%".indexOf(letter) < 0) {
            throw unknown(letter);
        }
        if (mayBeDate() && dateField != 0 && DateTimeFormat.FIELDS.indexOf(dateField) < 0) {
            throw new UnknownFormatConversionException("t" + dateField);
        }
    }

    /** The order of these tests decides which exception a specifier with several faults gets. */
    private void checkCombination() {
        switch (conversion) {
            case 'b', 'h', 's' -> {
                forbid(conversion == 's' ? 0 : ALTERNATE);
                requireWidth(LEFT);
                forbid(NUMERIC_FLAGS);
            }
            case 'c', 't' -> {
                forbidPrecision();
                forbid(ALTERNATE | NUMERIC_FLAGS);
                requireWidth(LEFT);
            }
            case '%', 'n' -> {
                forbidPrecision();
                if (conversion == 'n' && width != ABSENT) {
                    throw new IllegalFormatWidthException(width);
                }
                rejectFlagsIf(has(conversion == 'n' ? ~0 : ~LEFT));
                requireWidth(LEFT);
            }
            default -> {
                requireWidth(LEFT | ZERO);
                rejectFlagsIf(has(PLUS) && has(SPACE) || has(LEFT) && has(ZERO));
                if (isIntegral()) {
                    forbidPrecision();
                }
                forbid(conversion == 'a' ? PARENTHESES : 0);
                forbid(conversion == 'f' ? 0 : conversion == 'd' || conversion == 'g' ? ALTERNATE : GROUP);
            }
        }
    }

    boolean isIntegral() {
        return conversion == 'd' || conversion == 'x' || conversion == 'o';
    }

    private void requireWidth(int forAnyOf) {
        if (width == ABSENT && has(forAnyOf)) {
            throw new MissingFormatWidthException(text());
        }
    }

    private void forbidPrecision() {
        if (precision != ABSENT) {
            throw new IllegalFormatPrecisionException(precision);
        }
    }

    private void rejectFlagsIf(boolean illegal) {
        if (illegal) {
            throw new IllegalFormatFlagsException(names(flags));
        }
    }

    private char shownConversion() {
        return dateField == 0 ? conversion : dateField;
    }

    private char peek() {
        return position < format.length() ? format.charAt(position) : 0;
    }

    private boolean take(char expected) {
        boolean found = peek() == expected;
        position += found ? 1 : 0;
        return found;
    }

    private int flag() {
        int bit = peek() > '<' ? -1 : FLAG_NAMES.indexOf(peek());
        return bit < 0 ? 0 : 1 << bit;
    }

    private int number() {
        long value = ABSENT;
        for (; peek() >= '0' && peek() <= '9'; position++) {
            value = Math.min(Math.max(value, 0) * 10 + peek() - '0', 1L << 31);
        }
        // The cap narrows to TOO_LARGE.
        return (int) value;
    }

    private static boolean isConversion(char c) {
        return c == '%' || (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    }

    @Cold
    private static UnknownFormatConversionException unknown(char c) {
        return new UnknownFormatConversionException(String.valueOf(c));
    }

    @Cold
    private static String names(int flags) {
        StringBuilder names = new StringBuilder();
        for (; flags != 0; flags &= flags - 1) {
            names.append(FLAG_NAMES.charAt(Integer.numberOfTrailingZeros(flags)));
        }
        return names.toString();
    }
}
