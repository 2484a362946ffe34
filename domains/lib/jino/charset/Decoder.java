package jino.charset;

import java.io.IOException;
import java.io.InputStream;

/** Decodes a stream piece by piece, keeping the bytes of a character that a piece cuts in two. */
public final class Decoder {
    private static final int PIECE = 128;

    private final byte[] bytes = new byte[PIECE];
    private int kept;
    private Encoding encoding;
    private boolean started;

    public Decoder(Encoding encoding) {
        this.encoding = encoding;
    }

    /** Reads once, and returns the text that this completes, which may be empty; or null at the end of the stream. */
    public String read(InputStream in) throws IOException {
        int count = in.read(bytes, kept, PIECE - kept);
        if (count < 0 && kept == 0) {
            return null;
        }
        int end = kept + Math.max(count, 0);
        Encoding marked = started ? null : encoding.afterMark(bytes, 0, end);
        started |= end >= 2;
        int at = 0;
        if (marked != null) {
            encoding = marked;
            at = 2;
        }
        StringBuilder text = new StringBuilder(end);
        while (at < end) {
            int step = encoding.read(bytes, at, end);
            if (Encoding.valueOf(step) == Encoding.TRUNCATED && count >= 0) {
                break;
            }
            Encoding.appendTo(text, Encoding.valueOf(step));
            at += Encoding.lengthOf(step);
        }
        kept = end - at;
        System.arraycopy(bytes, at, bytes, 0, kept);
        return text.toString();
    }
}
