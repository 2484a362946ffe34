package jino.charset;

import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.util.Objects;

/**
 * A built-in charset, defined by how it reads and writes one code point. Strings, streams and buffers all convert
 * through these two steps. Instances are constants.
 */
public abstract class Encoding extends Charset {
    /** No code point takes more bytes than this in any encoding. */
    static final int LONGEST = 4;

    static final int REPLACEMENT = 0xFFFD;
    static final int BYTE_ORDER_MARK = 0xFEFF;

    // A step of decoding is one int: the number of bytes read, above a code point or one of these two values.
    static final int MALFORMED = 0xFFFFFF;
    static final int TRUNCATED = 0xFFFFFE;

    private final String historicalName;

    Encoding(String name, String historicalName, String... aliases) {
        super(name, aliases, true);
        this.historicalName = historicalName;
    }

    /** Looks a charset up for the methods that report a wrong name with a checked exception. */
    public static Encoding named(String name) throws UnsupportedEncodingException {
        Encoding found = find(Objects.requireNonNull(name));
        if (found == null) {
            throw new UnsupportedEncodingException(name);
        }
        return found;
    }

    /** The charset with this name or alias, or null. */
    public static Encoding find(String name) {
        for (Encoding encoding : all()) {
            if (encoding.isCalled(name) || sameName(encoding.historicalName, name)) {
                return encoding;
            }
        }
        return null;
    }

    public static Encoding[] all() {
        return new Encoding[] {
            Utf8.INSTANCE, SingleByte.LATIN1, SingleByte.ASCII, Utf16.MARKED, Utf16.BIG_ENDIAN, Utf16.LITTLE_ENDIAN,
            Utf16.MARKED_LITTLE_ENDIAN, CodePage.WINDOWS_1252, CodePage.LATIN9,
        };
    }

    static int step(int length, int value) { return length << 24 | value; }
    static int lengthOf(int step) { return step >>> 24; }
    static int valueOf(int step) { return step & 0xFFFFFF; }

    /** The name that readers and writers report. */
    public static String historicalName(Charset charset) {
        return charset instanceof Encoding encoding ? encoding.historicalName : charset.name();
    }

    /** Whether ASCII characters are stored as they are. */
    public boolean extendsAscii() { return true; }

    /** Reads one step from a range that is not empty. */
    abstract int read(byte[] bytes, int at, int end);

    /** The bytes that {@code codePoint} takes, or zero if it has no place in this encoding. Not for surrogates. */
    abstract int sizeOf(int codePoint);

    /** Writes a code point whose size is not zero. */
    abstract void write(int codePoint, byte[] bytes, int at);

    /** What stands for a character that cannot be written. */
    int substitute() { return '?'; }

    /** Whether text starts with a byte order mark. */
    boolean isMarked() { return false; }

    /** The encoding that a byte order mark at the start of this range selects, or null if there is none. */
    Encoding afterMark(byte[] bytes, int at, int end) { return null; }

    float averageBytesPerChar() { return 1; }

    float maxBytesPerChar() { return 1; }

    public final String decodeAll(byte[] bytes, int from, int end) {
        Encoding marked = afterMark(bytes, from, end);
        Encoding encoding = marked == null ? this : marked;
        StringBuilder text = new StringBuilder(end - from);
        for (int at = marked == null ? from : from + 2; at < end; ) {
            int step = encoding.read(bytes, at, end);
            appendTo(text, valueOf(step));
            at += lengthOf(step);
        }
        return text.toString();
    }

    static void appendTo(StringBuilder text, int value) {
        if (Character.isSupplementaryCodePoint(value)) {
            text.append(Character.highSurrogate(value)).append(Character.lowSurrogate(value));
        } else {
            text.append((char) (value >= TRUNCATED ? REPLACEMENT : value));
        }
    }

    public final byte[] encodeAll(String text) { return encodeAll(text, isMarked()); }

    final byte[] encodeAll(String text, boolean withMark) {
        int start = withMark && !text.isEmpty() ? sizeOf(BYTE_ORDER_MARK) : 0;
        byte[] bytes = new byte[transcribe(text, null, start)];
        if (start > 0) {
            write(BYTE_ORDER_MARK, bytes, 0);
        }
        transcribe(text, bytes, start);
        return bytes;
    }

    /** Writes {@code text}, or only measures it if {@code bytes} is null. Returns where it ends. */
    private int transcribe(String text, byte[] bytes, int start) {
        int at = start;
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            i += Character.charCount(codePoint);
            if (isSurrogate(codePoint) || sizeOf(codePoint) == 0) {
                codePoint = substitute();
            }
            if (bytes != null) {
                write(codePoint, bytes, at);
            }
            at += sizeOf(codePoint);
        }
        return at;
    }

    static boolean isSurrogate(int codePoint) {
        return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    }

    @Override
    public boolean contains(Charset other) { return other instanceof Encoding; }

    @Override
    public final CharsetDecoder newDecoder() { return new BufferDecoder(this); }

    @Override
    public final CharsetEncoder newEncoder() { return new BufferEncoder(this); }
}
