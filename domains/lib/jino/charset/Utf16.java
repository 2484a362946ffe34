package jino.charset;

/** UTF-16 in either byte order, with or without a leading mark that names the order. */
public final class Utf16 extends Encoding {
    public static final Utf16 BIG_ENDIAN = new Utf16(0, false, "UTF-16BE", "UnicodeBigUnmarked", "UTF_16BE");
    public static final Utf16 LITTLE_ENDIAN = new Utf16(1, false, "UTF-16LE", "UnicodeLittleUnmarked", "UTF_16LE");
    public static final Utf16 MARKED = new Utf16(0, true, "UTF-16", "UTF-16", "UTF_16", "utf16", "unicode", "UnicodeBig");
    static final Utf16 MARKED_LITTLE_ENDIAN = new Utf16(1, true, "x-UTF-16LE-BOM", "UnicodeLittle");

    /** Which of a unit's two bytes is the high one. */
    private final int highByte;

    private final boolean marked;

    private Utf16(int highByte, boolean marked, String name, String historicalName, String... aliases) {
        super(name, historicalName, aliases);
        this.highByte = highByte;
        this.marked = marked;
    }

    @Override
    public boolean extendsAscii() { return false; }

    @Override
    int substitute() { return REPLACEMENT; }

    @Override
    boolean isMarked() { return marked; }

    @Override
    Encoding afterMark(byte[] bytes, int at, int end) {
        if (!marked || end - at < 2) {
            return null;
        }
        if (BIG_ENDIAN.unit(bytes, at) == BYTE_ORDER_MARK) {
            return BIG_ENDIAN;
        }
        return LITTLE_ENDIAN.unit(bytes, at) == BYTE_ORDER_MARK ? LITTLE_ENDIAN : null;
    }

    @Override
    int read(byte[] bytes, int at, int end) {
        if (end - at < 2) {
            return step(1, TRUNCATED);
        }
        char first = unit(bytes, at);
        if (!Character.isHighSurrogate(first)) {
            return step(2, Character.isLowSurrogate(first) ? MALFORMED : first);
        }
        if (end - at < 4) {
            return step(end - at, TRUNCATED);
        }
        char second = unit(bytes, at + 2);
        return step(4, Character.isLowSurrogate(second) ? Character.toCodePoint(first, second) : MALFORMED);
    }

    @Override
    int sizeOf(int codePoint) { return 2 * Character.charCount(codePoint); }

    @Override
    void write(int codePoint, byte[] bytes, int at) {
        if (Character.isBmpCodePoint(codePoint)) {
            putUnit(codePoint, bytes, at);
        } else {
            putUnit(Character.highSurrogate(codePoint), bytes, at);
            putUnit(Character.lowSurrogate(codePoint), bytes, at + 2);
        }
    }

    private char unit(byte[] bytes, int at) {
        return (char) (bytes[at + highByte] << 8 | bytes[at + 1 - highByte] & 0xFF);
    }

    private void putUnit(int unit, byte[] bytes, int at) {
        bytes[at + highByte] = (byte) (unit >> 8);
        bytes[at + 1 - highByte] = (byte) unit;
    }

    @Override
    float averageBytesPerChar() { return 2; }

    @Override
    float maxBytesPerChar() { return marked ? 4 : 2; }
}
