package jino.charset;

import java.nio.charset.Charset;

/** The charsets whose bytes are the first code points of Unicode. */
public final class SingleByte extends Encoding {
    public static final SingleByte ASCII = new SingleByte(
            0x7F, "US-ASCII", "ASCII", "ASCII", "us", "646", "ISO646-US", "ANSI_X3.4-1968", "cp367", "ascii7");
    public static final SingleByte LATIN1 = new SingleByte(
            0xFF, "ISO-8859-1", "ISO8859_1",
            "ISO8859_1", "ISO8859-1", "ISO_8859_1", "ISO_8859-1", "8859_1", "latin1", "l1", "cp819");

    private final int highest;

    private SingleByte(int highest, String name, String historicalName, String... aliases) {
        super(name, historicalName, aliases);
        this.highest = highest;
    }

    @Override
    int read(byte[] bytes, int at, int end) {
        int value = bytes[at] & 0xFF;
        return step(1, value <= highest ? value : MALFORMED);
    }

    @Override
    int sizeOf(int codePoint) { return codePoint <= highest ? 1 : 0; }

    @Override
    void write(int codePoint, byte[] bytes, int at) { bytes[at] = (byte) codePoint; }

    @Override
    public boolean contains(Charset other) { return other instanceof SingleByte that && that.highest <= highest; }
}
