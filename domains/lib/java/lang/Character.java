package java.lang;

import java.io.Serializable;
import java.lang.constant.Constable;
import java.lang.constant.DynamicConstantDesc;
import java.util.Optional;
import jino.text.Radix;
import jino.unicode.DecimalDigits;
import jino.unicode.Tables;
import jino.unicode.Utf16;
import jino.vm.Boxes;
import jino.vm.Immutable;
import jino.vm.VM;

/** A boxed {@code char}, and the properties of code points. ASCII is decided without a table. */
@SuppressWarnings("serial")
public final class Character implements Serializable, Comparable<Character>, Constable {
    public static final int MIN_RADIX = 2;
    public static final int MAX_RADIX = 36;
    public static final char MIN_VALUE = '\u0000';
    public static final char MAX_VALUE = '\uffff';
    public static final byte UNASSIGNED = 0;
    public static final byte UPPERCASE_LETTER = 1;
    public static final byte LOWERCASE_LETTER = 2;
    public static final byte TITLECASE_LETTER = 3;
    public static final byte MODIFIER_LETTER = 4;
    public static final byte OTHER_LETTER = 5;
    public static final byte NON_SPACING_MARK = 6;
    public static final byte ENCLOSING_MARK = 7;
    public static final byte COMBINING_SPACING_MARK = 8;
    public static final byte DECIMAL_DIGIT_NUMBER = 9;
    public static final byte LETTER_NUMBER = 10;
    public static final byte OTHER_NUMBER = 11;
    public static final byte SPACE_SEPARATOR = 12;
    public static final byte LINE_SEPARATOR = 13;
    public static final byte PARAGRAPH_SEPARATOR = 14;
    public static final byte CONTROL = 15;
    public static final byte FORMAT = 16;
    public static final byte PRIVATE_USE = 18;
    public static final byte SURROGATE = 19;
    public static final byte DASH_PUNCTUATION = 20;
    public static final byte START_PUNCTUATION = 21;
    public static final byte END_PUNCTUATION = 22;
    public static final byte CONNECTOR_PUNCTUATION = 23;
    public static final byte OTHER_PUNCTUATION = 24;
    public static final byte MATH_SYMBOL = 25;
    public static final byte CURRENCY_SYMBOL = 26;
    public static final byte MODIFIER_SYMBOL = 27;
    public static final byte OTHER_SYMBOL = 28;
    public static final byte INITIAL_QUOTE_PUNCTUATION = 29;
    public static final byte FINAL_QUOTE_PUNCTUATION = 30;
    static final int ERROR = -1;
    public static final byte DIRECTIONALITY_UNDEFINED = -1;
    public static final byte DIRECTIONALITY_LEFT_TO_RIGHT = 0;
    public static final byte DIRECTIONALITY_RIGHT_TO_LEFT = 1;
    public static final byte DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC = 2;
    public static final byte DIRECTIONALITY_EUROPEAN_NUMBER = 3;
    public static final byte DIRECTIONALITY_EUROPEAN_NUMBER_SEPARATOR = 4;
    public static final byte DIRECTIONALITY_EUROPEAN_NUMBER_TERMINATOR = 5;
    public static final byte DIRECTIONALITY_ARABIC_NUMBER = 6;
    public static final byte DIRECTIONALITY_COMMON_NUMBER_SEPARATOR = 7;
    public static final byte DIRECTIONALITY_NONSPACING_MARK = 8;
    public static final byte DIRECTIONALITY_BOUNDARY_NEUTRAL = 9;
    public static final byte DIRECTIONALITY_PARAGRAPH_SEPARATOR = 10;
    public static final byte DIRECTIONALITY_SEGMENT_SEPARATOR = 11;
    public static final byte DIRECTIONALITY_WHITESPACE = 12;
    public static final byte DIRECTIONALITY_OTHER_NEUTRALS = 13;
    public static final byte DIRECTIONALITY_LEFT_TO_RIGHT_EMBEDDING = 14;
    public static final byte DIRECTIONALITY_LEFT_TO_RIGHT_OVERRIDE = 15;
    public static final byte DIRECTIONALITY_RIGHT_TO_LEFT_EMBEDDING = 16;
    public static final byte DIRECTIONALITY_RIGHT_TO_LEFT_OVERRIDE = 17;
    public static final byte DIRECTIONALITY_POP_DIRECTIONAL_FORMAT = 18;
    public static final byte DIRECTIONALITY_LEFT_TO_RIGHT_ISOLATE = 19;
    public static final byte DIRECTIONALITY_RIGHT_TO_LEFT_ISOLATE = 20;
    public static final byte DIRECTIONALITY_FIRST_STRONG_ISOLATE = 21;
    public static final byte DIRECTIONALITY_POP_DIRECTIONAL_ISOLATE = 22;
    public static final char MIN_HIGH_SURROGATE = '\ud800';
    public static final char MAX_HIGH_SURROGATE = '\udbff';
    public static final char MIN_LOW_SURROGATE = '\udc00';
    public static final char MAX_LOW_SURROGATE = '\udfff';
    public static final char MIN_SURROGATE = '\ud800';
    public static final char MAX_SURROGATE = '\udfff';
    public static final int MIN_SUPPLEMENTARY_CODE_POINT = 0x10000;
    public static final int MIN_CODE_POINT = 0;
    public static final int MAX_CODE_POINT = 0x10FFFF;
    public static final int SIZE = 16;
    public static final int BYTES = 2;

    @SuppressWarnings("unchecked")
    public static final Class<Character> TYPE = (Class<Character>) VM.primitiveClass('C');

    private final char value;

    /** The boxes that are the same object every time. */
    private static final class Cache {
        @Immutable
        static final Character[] BOXES = new Character[128];

        static {
            for (char c = 0; c < BOXES.length; c++) {
                BOXES[c] = new Character(c);
            }
        }
    }

    @Deprecated(since = "9")
    public Character(char value) {
        this.value = value;
    }

    @Boxes
    public static Character valueOf(char value) {
        return value < 128 ? Cache.BOXES[value] : new Character(value);
    }

    public char charValue() {
        return value;
    }

    @Override
    public String toString() {
        return toString(value);
    }

    @Override
    public int hashCode() {
        return value;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Character box && box.value == value;
    }

    @Override
    public int compareTo(Character other) {
        return compare(value, other.value);
    }

    @Override
    public Optional<DynamicConstantDesc<Character>> describeConstable() {
        return Optional.empty();
    }

    public static int hashCode(char c) {
        return c;
    }

    public static int compare(char a, char b) {
        return a - b;
    }

    public static char reverseBytes(char c) {
        return (char) (c << 8 | c >> 8);
    }

    public static String toString(char c) {
        return String.valueOf(c);
    }

    public static String toString(int c) {
        return new String(toChars(c));
    }

    public static boolean isValidCodePoint(int c) {
        return c >= 0 && c <= MAX_CODE_POINT;
    }

    public static boolean isBmpCodePoint(int c) {
        return c >>> 16 == 0;
    }

    public static boolean isSupplementaryCodePoint(int c) {
        return c >= MIN_SUPPLEMENTARY_CODE_POINT && c <= MAX_CODE_POINT;
    }

    public static boolean isHighSurrogate(char c) {
        return c >> 10 == MIN_HIGH_SURROGATE >> 10;
    }

    public static boolean isLowSurrogate(char c) {
        return c >> 10 == MIN_LOW_SURROGATE >> 10;
    }

    public static boolean isSurrogate(char c) {
        return c >> 11 == MIN_SURROGATE >> 11;
    }

    public static boolean isSurrogatePair(char high, char low) {
        return isHighSurrogate(high) && isLowSurrogate(low);
    }

    public static int charCount(int c) {
        return c < MIN_SUPPLEMENTARY_CODE_POINT ? 1 : 2;
    }

    public static int toCodePoint(char high, char low) {
        return MIN_SUPPLEMENTARY_CODE_POINT + (high - MIN_HIGH_SURROGATE << 10) + (low - MIN_LOW_SURROGATE);
    }

    public static char highSurrogate(int c) {
        return (char) (MIN_HIGH_SURROGATE + (c - MIN_SUPPLEMENTARY_CODE_POINT >>> 10));
    }

    public static char lowSurrogate(int c) {
        return (char) (MIN_LOW_SURROGATE + (c & 0x3FF));
    }

    public static int codePointAt(CharSequence text, int index) {
        return Utf16.at(text, index);
    }

    public static int codePointAt(char[] text, int index) {
        return Utf16.at(text, index, text.length);
    }

    public static int codePointAt(char[] text, int index, int limit) {
        Utf16.require(index < limit && limit >= 0 && limit <= text.length);
        return Utf16.at(text, index, limit);
    }

    public static int codePointBefore(CharSequence text, int index) {
        return Utf16.before(text, index);
    }

    public static int codePointBefore(char[] text, int index) {
        return Utf16.before(text, index, 0);
    }

    public static int codePointBefore(char[] text, int index, int start) {
        Utf16.require(index > start && start >= 0 && start < text.length);
        return Utf16.before(text, index, start);
    }

    public static int codePointCount(CharSequence text, int begin, int end) {
        return Utf16.count(text, begin, end);
    }

    public static int codePointCount(char[] text, int offset, int count) {
        return Utf16.count(Utf16.window(text, offset, count), 0, count);
    }

    public static int offsetByCodePoints(CharSequence text, int index, int codePoints) {
        return Utf16.offset(text, index, codePoints);
    }

    public static int offsetByCodePoints(char[] text, int start, int count, int index, int codePoints) {
        return start + Utf16.offset(Utf16.window(text, start, count), index - start, codePoints);
    }

    public static int toChars(int c, char[] target, int index) {
        return Utf16.encode(c, target, index);
    }

    public static char[] toChars(int c) {
        char[] chars = new char[charCount(c)];
        Utf16.encode(c, chars, 0);
        return chars;
    }

    public static boolean isLowerCase(char c) {
        return c < 0x80 ? c >= 'a' && c <= 'z' : Tables.LowerCase.TABLE.at(c) != 0;
    }

    public static boolean isLowerCase(int c) {
        return c < 0x80 ? c >= 'a' && c <= 'z' : Tables.LowerCase.TABLE.at(c) != 0;
    }

    public static boolean isUpperCase(char c) {
        return c < 0x80 ? c >= 'A' && c <= 'Z' : Tables.UpperCase.TABLE.at(c) != 0;
    }

    public static boolean isUpperCase(int c) {
        return c < 0x80 ? c >= 'A' && c <= 'Z' : Tables.UpperCase.TABLE.at(c) != 0;
    }

    public static boolean isTitleCase(char c) {
        return Tables.TitleCase.TABLE.at(c) != 0;
    }

    public static boolean isTitleCase(int c) {
        return Tables.TitleCase.TABLE.at(c) != 0;
    }

    public static boolean isLetter(char c) {
        return c < 0x80 ? isAsciiLetter(c) : Tables.Letter.TABLE.at(c) != 0;
    }

    public static boolean isLetter(int c) {
        return c < 0x80 ? isAsciiLetter(c) : Tables.Letter.TABLE.at(c) != 0;
    }

    public static boolean isDigit(char c) {
        return c < 0x80 ? c >= '0' && c <= '9' : digit(c, 10) >= 0;
    }

    public static boolean isDigit(int c) {
        return c < 0x80 ? c >= '0' && c <= '9' : digit(c, 10) >= 0;
    }

    public static boolean isLetterOrDigit(char c) {
        return isLetter(c) || isDigit(c);
    }

    public static boolean isLetterOrDigit(int c) {
        return isLetter(c) || isDigit(c);
    }

    public static boolean isAlphabetic(int c) {
        return c < 0x80 ? isAsciiLetter(c) : Tables.Alphabetic.TABLE.at(c) != 0;
    }

    public static boolean isIdeographic(int c) {
        return Tables.Ideographic.TABLE.at(c) != 0;
    }

    public static boolean isDefined(char c) {
        return Tables.Defined.TABLE.at(c) != 0;
    }

    public static boolean isDefined(int c) {
        return Tables.Defined.TABLE.at(c) != 0;
    }

    public static boolean isJavaIdentifierStart(char c) {
        return Tables.JavaIdentifierStart.TABLE.at(c) != 0;
    }

    public static boolean isJavaIdentifierStart(int c) {
        return Tables.JavaIdentifierStart.TABLE.at(c) != 0;
    }

    public static boolean isJavaIdentifierPart(char c) {
        return Tables.JavaIdentifierPart.TABLE.at(c) != 0;
    }

    public static boolean isJavaIdentifierPart(int c) {
        return Tables.JavaIdentifierPart.TABLE.at(c) != 0;
    }

    public static boolean isUnicodeIdentifierStart(char c) {
        return Tables.UnicodeIdentifierStart.TABLE.at(c) != 0;
    }

    public static boolean isUnicodeIdentifierStart(int c) {
        return Tables.UnicodeIdentifierStart.TABLE.at(c) != 0;
    }

    public static boolean isUnicodeIdentifierPart(char c) {
        return Tables.UnicodeIdentifierPart.TABLE.at(c) != 0;
    }

    public static boolean isUnicodeIdentifierPart(int c) {
        return Tables.UnicodeIdentifierPart.TABLE.at(c) != 0;
    }

    public static boolean isIdentifierIgnorable(char c) {
        return Tables.IdentifierIgnorable.TABLE.at(c) != 0;
    }

    public static boolean isIdentifierIgnorable(int c) {
        return Tables.IdentifierIgnorable.TABLE.at(c) != 0;
    }

    public static boolean isMirrored(char c) {
        return Tables.Mirrored.TABLE.at(c) != 0;
    }

    public static boolean isMirrored(int c) {
        return Tables.Mirrored.TABLE.at(c) != 0;
    }

    @Deprecated(since = "1.1")
    public static boolean isJavaLetter(char c) {
        return isJavaIdentifierStart(c);
    }

    @Deprecated(since = "1.1")
    public static boolean isJavaLetterOrDigit(char c) {
        return isJavaIdentifierPart(c);
    }

    @Deprecated(since = "1.1")
    public static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\n' || c == '\f' || c == '\r';
    }

    public static boolean isSpaceChar(char c) {
        return isSpaceChar((int) c);
    }

    public static boolean isSpaceChar(int c) {
        if (c < 0x2000) {
            return c == ' ' || c == 0xA0 || c == 0x1680;
        }
        return c <= 0x200A || c == 0x2028 || c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x3000;
    }

    public static boolean isWhitespace(char c) {
        return isWhitespace((int) c);
    }

    public static boolean isWhitespace(int c) {
        if (c <= ' ') {
            return c >= 0x1C || c >= '\t' && c <= '\r';
        }
        // The spaces that forbid a line break do not count.
        return c > 0xA0 && c != 0x2007 && c != 0x202F && isSpaceChar(c);
    }

    public static boolean isISOControl(char c) {
        return isISOControl((int) c);
    }

    public static boolean isISOControl(int c) {
        return c >= 0 && c < ' ' || c >= 0x7F && c < 0xA0;
    }

    public static char toLowerCase(char c) {
        if (c < 0x80) {
            return c >= 'A' && c <= 'Z' ? (char) (c + 0x20) : c;
        }
        return (char) (c + Tables.ToLowerCase.TABLE.at(c));
    }

    public static int toLowerCase(int c) {
        return isBmpCodePoint(c) ? toLowerCase((char) c) : shiftInPlane(c, Tables.ToLowerCase.TABLE.at(c));
    }

    public static char toUpperCase(char c) {
        if (c < 0x80) {
            return c >= 'a' && c <= 'z' ? (char) (c - 0x20) : c;
        }
        return (char) (c + Tables.ToUpperCase.TABLE.at(c));
    }

    public static int toUpperCase(int c) {
        return isBmpCodePoint(c) ? toUpperCase((char) c) : shiftInPlane(c, Tables.ToUpperCase.TABLE.at(c));
    }

    public static char toTitleCase(char c) {
        return (char) (toUpperCase(c) + Tables.ToTitleCase.TABLE.at(c));
    }

    public static int toTitleCase(int c) {
        return shiftInPlane(toUpperCase(c), Tables.ToTitleCase.TABLE.at(c));
    }

    public static int digit(char c, int radix) {
        int value;
        if (c <= '9') {
            value = c - '0';
        } else {
            value = isAsciiLetter(c) ? (c | 0x20) - 'a' + 10 : DecimalDigits.value(c);
        }
        return digitInRadix(value, radix);
    }

    public static int digit(int c, int radix) {
        return isBmpCodePoint(c) ? digit((char) c, radix) : digitInRadix(DecimalDigits.supplementaryValue(c), radix);
    }

    public static char forDigit(int digit, int radix) {
        return digitInRadix(digit, radix) < 0 ? '\0' : Radix.symbol(digit);
    }

    public static int getNumericValue(char c) {
        return numericValue(c, Tables.Numeric.TABLE.at(c));
    }

    public static int getNumericValue(int c) {
        return numericValue(c, Tables.Numeric.TABLE.at(c));
    }

    public static int getType(char c) {
        return Tables.Type.TABLE.at(c);
    }

    public static int getType(int c) {
        return Tables.Type.TABLE.at(c);
    }

    public static byte getDirectionality(char c) {
        return (byte) (Tables.Directionality.TABLE.at(c) - 1);
    }

    public static byte getDirectionality(int c) {
        return (byte) (Tables.Directionality.TABLE.at(c) - 1);
    }

    private static boolean isAsciiLetter(int c) {
        return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    }

    private static int shiftInPlane(int c, int distance) {
        return c & ~0xFFFF | c + distance & 0xFFFF;
    }

    private static int digitInRadix(int value, int radix) {
        return value >= 0 && value < radix && radix >= MIN_RADIX && radix <= MAX_RADIX ? value : -1;
    }

    private static int numericValue(int c, int entry) {
        return entry == 0 ? -1 : entry + (char) c - Tables.NUMERIC_BIAS;
    }
}
