package jino.charset;

import java.nio.charset.Charset;

/** The charsets that are Latin-1 apart from one run of bytes. */
final class CodePage extends Encoding {
    static final CodePage WINDOWS_1252 = new CodePage(0x80,
            "\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D\uFFFD"
                    + "\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD\u017E\u0178",
            "windows-1252", "Cp1252");
    static final CodePage LATIN9 = new CodePage(0xA4,
            "\u20AC\u00A5\u0160\u00A7\u0161\u00A9\u00AA\u00AB\u00AC\u00AD\u00AE\u00AF\u00B0\u00B1\u00B2\u00B3"
                    + "\u017D\u00B5\u00B6\u00B7\u017E\u00B9\u00BA\u00BB\u0152\u0153\u0178",
            "ISO-8859-15", "ISO8859_15", "ISO8859-15", "ISO_8859-15", "Latin-9", "latin9");

    private final int firstByte;

    /** The characters of the bytes from {@link #firstByte} on; the replacement character where a byte has none. */
    private final String run;

    private CodePage(int firstByte, String run, String name, String historicalName, String... aliases) {
        super(name, historicalName, aliases);
        this.firstByte = firstByte;
        this.run = run;
    }

    private boolean isInRun(int value) { return value >= firstByte && value < firstByte + run.length(); }

    /** The byte for a code point, or -1. */
    private int byteFor(int codePoint) {
        if (codePoint <= 0xFF && !isInRun(codePoint)) {
            return codePoint;
        }
        int index = codePoint == REPLACEMENT ? -1 : run.indexOf(codePoint);
        return index < 0 ? -1 : firstByte + index;
    }

    @Override
    int read(byte[] bytes, int at, int end) {
        int value = bytes[at] & 0xFF;
        int character = isInRun(value) ? run.charAt(value - firstByte) : value;
        return step(1, character == REPLACEMENT ? MALFORMED : character);
    }

    @Override
    int sizeOf(int codePoint) { return byteFor(codePoint) < 0 ? 0 : 1; }

    @Override
    void write(int codePoint, byte[] bytes, int at) { bytes[at] = (byte) byteFor(codePoint); }

    @Override
    public boolean contains(Charset other) { return other == this || other == SingleByte.ASCII; }
}
