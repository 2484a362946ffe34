package java.lang;

import static java.lang.Chars.LAST_LATIN1;
import static java.lang.Chars.LATIN1;
import static java.lang.Chars.UTF16;

import java.io.Serializable;
import java.io.UnsupportedEncodingException;
import java.lang.constant.Constable;
import java.lang.constant.ConstantDesc;
import java.lang.invoke.MethodHandles;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jino.charset.Encoding;
import jino.charset.Utf8;
import jino.text.Digits;
import jino.text.Format;
import jino.vm.Foretold;
import jino.vm.Immutable;
import jino.vm.Inline;
import jino.vm.VM;

/**
 * Immutable text. The coder is Latin-1 whenever every character fits it, so equal strings have equal bytes, and a
 * program that makes no wider string links no UTF-16 code. Nothing is cached in a string, so literals stay in flash.
 */
public final class String implements Serializable, Comparable<String>, CharSequence, Constable, ConstantDesc {
    private static final long serialVersionUID = -6849794470754667710L;

    public static final Comparator<String> CASE_INSENSITIVE_ORDER = new StringCase.Order();

    @Immutable final byte[] value;
    final byte coder;

    /** Whether this is a literal that {@code format} need not check. */
    @Foretold private boolean isPlainFormat;

    /** Takes over {@code value}, which is already in its narrowest coder. */
    String(byte[] value, byte coder) {
        this.value = value;
        this.coder = coder;
    }

    @jino.vm.Trusted
    public static boolean isPlainFormat(String format) { return format.isPlainFormat; }

    public String() { this(""); }
    public String(String original) { this(original.value, original.coder); }
    public String(char[] chars) { this(chars, 0, chars.length); }
    public String(char[] chars, int offset, int count) { this(Chars.toString(chars, offset, count)); }
    public String(int[] codePoints, int offset, int count) { this(CodePoints.toString(codePoints, offset, count)); }
    public String(StringBuffer buffer) { this(buffer.toString()); }
    public String(StringBuilder builder) { this(builder.toString()); }
    public String(byte[] bytes) { this(bytes, 0, bytes.length); }
    public String(byte[] bytes, int offset, int length) { this(bytes, offset, length, Utf8.INSTANCE); }
    public String(byte[] bytes, Charset charset) { this(bytes, 0, bytes.length, charset); }

    public String(byte[] bytes, int offset, int length, Charset charset) {
        this(StringBytes.decode(bytes, offset, length, charset));
    }

    public String(byte[] bytes, String charsetName) throws UnsupportedEncodingException {
        this(bytes, Encoding.named(charsetName));
    }

    public String(byte[] bytes, int offset, int length, String charsetName) throws UnsupportedEncodingException {
        this(bytes, offset, length, Encoding.named(charsetName));
    }

    public String(byte[] lowBytes, int highByte) { this(lowBytes, highByte, 0, lowBytes.length); }

    public String(byte[] lowBytes, int highByte, int offset, int count) {
        this(StringBytes.widen(lowBytes, highByte, offset, count));
    }

    public int length() { return value.length >> coder; }
    public boolean isEmpty() { return value.length == 0; }

    public char charAt(int index) {
        if (coder != LATIN1) {
            Bounds.checkIndex(index, length());
            return Chars.utf16Unchecked(value, index);
        }
        if (index < 0 || index >= value.length) {
            VM.raiseBareTextIndex(index, value.length);
        }
        return Chars.latin1Unchecked(value, index);
    }

    /** The character at an index that the caller has checked. */
    char at(int index) {
        return coder == LATIN1 ? Chars.latin1Unchecked(value, index) : Chars.utf16Unchecked(value, index);
    }

    public int codePointAt(int index) {
        Bounds.checkIndex(index, length());
        return coder == LATIN1 ? at(index) : CodePoints.at(this, index);
    }

    public int codePointBefore(int index) { return CodePoints.before(this, index); }
    public int codePointCount(int begin, int end) { return CodePoints.count(this, begin, end); }
    public int offsetByCodePoints(int index, int offset) { return Character.offsetByCodePoints(this, index, offset); }
    public IntStream chars() { return CodePoints.stream(this, false); }
    public IntStream codePoints() { return CodePoints.stream(this, true); }

    public void getChars(int begin, int end, char[] target, int to) {
        Bounds.checkRange("begin ", begin, end, length());
        Bounds.checkCount(to, end - begin, target.length);
        for (int i = begin; i < end; i++) {
            target[to++] = at(i);
        }
    }

    public char[] toCharArray() {
        char[] chars = new char[length()];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = at(i);
        }
        return chars;
    }

    public void getBytes(int begin, int end, byte[] target, int to) {
        Bounds.checkRange("begin ", begin, end, length());
        Bounds.checkCount(to, end - begin, target.length);
        Chars.copy(value, coder, begin, target, LATIN1, to, end - begin);
    }

    public byte[] getBytes() { return StringBytes.toUtf8(this); }
    public byte[] getBytes(Charset charset) { return StringBytes.encode(this, charset); }

    public byte[] getBytes(String charsetName) throws UnsupportedEncodingException {
        return getBytes(Encoding.named(charsetName));
    }

    @Override
    public boolean equals(Object other) {
        if (this == other) {
            return true;
        }
        if (!(other instanceof String that) || coder != that.coder || value.length != that.value.length) {
            return false;
        }
        byte[] mine = value;
        byte[] theirs = that.value;
        for (int i = 0; i < mine.length; i++) {
            if (VM.byteAt(mine, i) != VM.byteAt(theirs, i)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int i = 0, count = length(); i < count; i++) {
            hash = 31 * hash + at(i);
        }
        return hash;
    }

    public boolean contentEquals(StringBuffer buffer) { return equals(buffer.toString()); }

    public boolean contentEquals(CharSequence text) {
        int count = length();
        if (count != text.length()) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            if (at(i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int compareTo(String other) {
        int mine = length();
        int theirs = other.length();
        for (int i = 0, common = mine < theirs ? mine : theirs; i < common; i++) {
            int difference = at(i) - other.at(i);
            if (difference != 0) {
                return difference;
            }
        }
        return mine - theirs;
    }

    public boolean equalsIgnoreCase(String other) {
        return other != null && other.length() == length() && compareToIgnoreCase(other) == 0;
    }

    public int compareToIgnoreCase(String other) {
        return StringCase.compare(this, 0, length(), other, 0, other.length());
    }

    public boolean regionMatches(int from, String other, int otherFrom, int count) {
        if (!hasRegion(from, count) || !other.hasRegion(otherFrom, count)) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            if (at(from + i) != other.at(otherFrom + i)) {
                return false;
            }
        }
        return true;
    }

    public boolean regionMatches(boolean ignoreCase, int from, String other, int otherFrom, int count) {
        if (!ignoreCase || count <= 0) {
            return regionMatches(from, other, otherFrom, count);
        }
        return hasRegion(from, count)
                && other.hasRegion(otherFrom, count)
                && StringCase.compare(this, from, from + count, other, otherFrom, otherFrom + count) == 0;
    }

    private boolean hasRegion(int from, int count) { return from >= 0 && from <= (long) length() - count; }

    public boolean startsWith(String prefix, int from) {
        return from >= 0 && from <= length() - prefix.length() && Chars.matches(value, coder, from, prefix);
    }

    public boolean startsWith(String prefix) { return startsWith(prefix, 0); }
    public boolean endsWith(String suffix) { return startsWith(suffix, length() - suffix.length()); }
    public boolean contains(CharSequence part) { return indexOf(part.toString()) >= 0; }
    public int indexOf(int codePoint) { return indexOf(codePoint, 0); }
    public int indexOf(String part) { return indexOf(part, 0); }
    public int indexOf(String part, int from) { return Chars.indexOf(value, coder, length(), part, from); }
    public int lastIndexOf(int codePoint) { return lastIndexOf(codePoint, length()); }
    public int lastIndexOf(String part) { return lastIndexOf(part, length()); }
    public int lastIndexOf(String part, int from) { return Chars.lastIndexOf(value, coder, length(), part, from); }

    public int indexOf(int codePoint, int from) {
        for (int i = from < 0 ? 0 : from, count = length(); i < count; i++) {
            if (holds(i, codePoint)) {
                return i;
            }
        }
        return -1;
    }

    public int indexOf(int codePoint, int begin, int end) {
        int found = substring(begin, end).indexOf(codePoint);
        return found < 0 ? -1 : begin + found;
    }

    public int indexOf(String part, int begin, int end) {
        Bounds.checkRange("begin ", begin, end, length());
        return Chars.indexOf(value, coder, end, part, begin);
    }

    public int lastIndexOf(int codePoint, int from) {
        for (int i = from < length() ? from : length() - 1; i >= 0; i--) {
            if (holds(i, codePoint)) {
                return i;
            }
        }
        return -1;
    }

    private boolean holds(int index, int codePoint) {
        return at(index) == codePoint || coder != LATIN1 && CodePoints.at(this, index) == codePoint;
    }

    public String substring(int begin) { return substring(begin, length()); }
    public CharSequence subSequence(int begin, int end) { return substring(begin, end); }

    public String substring(int begin, int end) {
        Bounds.checkRange("begin ", begin, end, length());
        return slice(begin, end);
    }

    /** A substring whose range the caller has checked. */
    String slice(int begin, int end) {
        int count = end - begin;
        return count == length() ? this : count == 0 ? "" : Chars.toString(value, coder, begin, count);
    }

    public String concat(String tail) {
        if (tail.isEmpty()) {
            return this;
        }
        byte wider = coder == LATIN1 ? tail.coder : UTF16;
        byte[] bytes = Chars.allocate(length() + tail.length(), wider);
        Chars.copy(value, coder, 0, bytes, wider, 0, length());
        Chars.copy(tail.value, tail.coder, 0, bytes, wider, length(), tail.length());
        return new String(bytes, wider);
    }

    public String repeat(int times) {
        if (times < 0) {
            throw new IllegalArgumentException("count is negative: " + times);
        }
        if (times == 1) {
            return this;
        }
        if (times == 0 || isEmpty()) {
            return "";
        }
        if (value.length > Integer.MAX_VALUE / times) {
            throw new OutOfMemoryError("Required length exceeds implementation limit");
        }
        byte[] bytes = new byte[value.length * times];
        for (int at = 0; at < bytes.length; at += value.length) {
            VM.arraycopy(value, 0, bytes, at, value.length);
        }
        return new String(bytes, coder);
    }

    public String replace(char old, char fresh) { return StringEdits.replace(this, old, fresh); }

    public String replace(CharSequence old, CharSequence fresh) {
        return StringEdits.replace(this, old.toString(), fresh.toString());
    }

    public boolean matches(String regex) { return Pattern.matches(regex, this); }
    public String replaceFirst(String regex, String by) { return Pattern.compile(regex).matcher(this).replaceFirst(by); }
    public String replaceAll(String regex, String by) { return Pattern.compile(regex).matcher(this).replaceAll(by); }

    @Inline
    public String[] split(String regex) { return split(regex, 0); }

    /** Expanded in its caller, so that a constant separator that is one plain character links no regex engine. */
    @Inline
    public String[] split(String regex, int limit) {
        int separator = StringEdits.plainCharacter(regex);
        return separator >= 0 ? StringEdits.split(this, separator, limit) : Pattern.compile(regex).split(this, limit);
    }

    public static String join(CharSequence delimiter, CharSequence... parts) {
        return StringEdits.join("", "", delimiter.toString(), parts, parts.length);
    }

    public static String join(CharSequence delimiter, Iterable<? extends CharSequence> parts) {
        return StringEdits.join(delimiter.toString(), parts);
    }

    public String toLowerCase() { return StringCase.toLower(this); }
    public String toUpperCase() { return StringCase.toUpper(this); }
    public String toLowerCase(Locale locale) { return StringCase.toLower(this, locale); }
    public String toUpperCase(Locale locale) { return StringCase.toUpper(this, locale); }

    public String trim() {
        int begin = 0;
        int end = length();
        while (begin < end && at(begin) <= ' ') {
            begin++;
        }
        while (begin < end && at(end - 1) <= ' ') {
            end--;
        }
        return slice(begin, end);
    }

    public String strip() { return stripLeading().stripTrailing(); }
    public String stripLeading() { return slice(StringLines.firstVisible(this), length()); }
    public String stripTrailing() { return slice(0, StringLines.visibleEnd(this)); }
    public boolean isBlank() { return StringLines.firstVisible(this) == length(); }
    public Stream<String> lines() { return StringLines.split(this).stream(); }
    public String indent(int columns) { return StringLines.indent(this, columns); }
    public String stripIndent() { return StringLines.stripIndent(this); }
    public String translateEscapes() { return StringEdits.translateEscapes(this); }
    public <R> R transform(Function<? super String, ? extends R> function) { return function.apply(this); }
    public String intern() { return InternTable.intern(this); }
    public Optional<String> describeConstable() { return Optional.of(this); }
    public String resolveConstantDesc(MethodHandles.Lookup lookup) { return this; }

    @Override
    public String toString() { return this; }

    public static String format(String format, Object... arguments) {
        StringBuilder out = new StringBuilder();
        Format.format(out, format, arguments);
        return out.toString();
    }

    public static String format(Locale locale, String format, Object... arguments) {
        StringBuilder out = new StringBuilder();
        Format.format(out, locale, format, arguments);
        return out.toString();
    }

    public String formatted(Object... arguments) { return format(this, arguments); }

    public static String valueOf(Object object) { return object == null ? "null" : object.toString(); }
    public static String valueOf(char[] chars) { return Chars.toString(chars, 0, chars.length); }
    public static String valueOf(char[] chars, int offset, int count) { return Chars.toString(chars, offset, count); }
    public static String copyValueOf(char[] chars) { return valueOf(chars); }
    public static String copyValueOf(char[] chars, int offset, int count) { return valueOf(chars, offset, count); }
    public static String valueOf(boolean truth) { return truth ? "true" : "false"; }
    public static String valueOf(float number) { return new StringBuilder().append(number).toString(); }
    public static String valueOf(double number) { return new StringBuilder(24).append(number).toString(); }

    public static String valueOf(char c) {
        return c <= LAST_LATIN1
                ? new String(new byte[] {(byte) c}, LATIN1)
                : new String(new byte[] {(byte) c, (byte) (c >> 8)}, UTF16);
    }

    public static String valueOf(int number) {
        byte[] digits = new byte[Digits.length(number)];
        Digits.write(number, digits, digits.length);
        return new String(digits, LATIN1);
    }

    public static String valueOf(long number) {
        byte[] digits = new byte[Digits.length(number)];
        Digits.write(number, digits, digits.length);
        return new String(digits, LATIN1);
    }
}
