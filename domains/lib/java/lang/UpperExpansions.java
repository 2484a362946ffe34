package java.lang;

/** The characters beyond Latin-1 whose upper case is more than one character, from Unicode's special casing. */
final class UpperExpansions {
    private static final int ROW = 4;

    /** Sorted rows of a character and its two or three capitals, padded with a space. */
    private static final String TABLE = ""
            + "\u0149\u02BCN \u01F0J\u030C \u0390\u0399\u0308\u0301\u03B0\u03A5\u0308\u0301\u0587\u0535\u0552 "
            + "\u1E96H\u0331 \u1E97T\u0308 \u1E98W\u030A \u1E99Y\u030A \u1E9AA\u02BE \u1F50\u03A5\u0313 "
            + "\u1F52\u03A5\u0313\u0300\u1F54\u03A5\u0313\u0301\u1F56\u03A5\u0313\u0342\u1FB2\u1FBA\u0399 "
            + "\u1FB3\u0391\u0399 \u1FB4\u0386\u0399 \u1FB6\u0391\u0342 \u1FB7\u0391\u0342\u0399\u1FBC\u0391\u0399 "
            + "\u1FC2\u1FCA\u0399 \u1FC3\u0397\u0399 \u1FC4\u0389\u0399 \u1FC6\u0397\u0342 \u1FC7\u0397\u0342\u0399"
            + "\u1FCC\u0397\u0399 \u1FD2\u0399\u0308\u0300\u1FD3\u0399\u0308\u0301\u1FD6\u0399\u0342 "
            + "\u1FD7\u0399\u0308\u0342\u1FE2\u03A5\u0308\u0300\u1FE3\u03A5\u0308\u0301\u1FE4\u03A1\u0313 "
            + "\u1FE6\u03A5\u0342 \u1FE7\u03A5\u0308\u0342\u1FF2\u1FFA\u0399 \u1FF3\u03A9\u0399 \u1FF4\u038F\u0399 "
            + "\u1FF6\u03A9\u0342 \u1FF7\u03A9\u0342\u0399\u1FFC\u03A9\u0399 \uFB00FF \uFB01FI \uFB02FL \uFB03FFI"
            + "\uFB04FFL\uFB05ST \uFB06ST \uFB13\u0544\u0546 \uFB14\u0544\u0535 \uFB15\u0544\u053B "
            + "\uFB16\u054E\u0546 \uFB17\u0544\u053D ";

    /** Greek vowels with an iota below: sixteen each for alpha, eta and omega, of which eight are title case. */
    private static final int FIRST_WITH_IOTA = 0x1F80;
    private static final int LAST_WITH_IOTA = 0x1FAF;
    private static final String VOWELS_WITHOUT_IOTA = "\u1F08\u1F28\u1F68";
    private static final char CAPITAL_IOTA = 0x399;

    private UpperExpansions() {}

    /** Appends the expansion of {@code codePoint}, if it has one. */
    static boolean append(StringBuilder out, int codePoint) {
        if (codePoint >= FIRST_WITH_IOTA && codePoint <= LAST_WITH_IOTA) {
            char vowel = VOWELS_WITHOUT_IOTA.at((codePoint - FIRST_WITH_IOTA) / 16);
            out.append((char) (vowel + codePoint % 8)).append(CAPITAL_IOTA);
            return true;
        }
        for (int row = 0; row < TABLE.length() && TABLE.at(row) <= codePoint; row += ROW) {
            if (TABLE.at(row) == codePoint) {
                out.add(TABLE, row + 1, TABLE.at(row + ROW - 1) == ' ' ? row + ROW - 1 : row + ROW);
                return true;
            }
        }
        return false;
    }
}
