package java.nio.charset;

import jino.charset.SingleByte;
import jino.charset.Utf16;
import jino.charset.Utf8;

/** The charsets that every Java platform has. */
public final class StandardCharsets {
    public static final Charset US_ASCII = SingleByte.ASCII;
    public static final Charset ISO_8859_1 = SingleByte.LATIN1;
    public static final Charset UTF_8 = Utf8.INSTANCE;
    public static final Charset UTF_16BE = Utf16.BIG_ENDIAN;
    public static final Charset UTF_16LE = Utf16.LITTLE_ENDIAN;
    public static final Charset UTF_16 = Utf16.MARKED;

    private StandardCharsets() {}
}
