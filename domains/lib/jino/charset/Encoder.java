package jino.charset;

import java.nio.charset.Charset;
import java.util.Objects;

/** Encodes text that arrives in pieces, which may end in the middle of a surrogate pair. */
public final class Encoder {
    private final Charset charset;
    private String pendingHigh = "";
    private boolean started;

    public Encoder(Charset charset) {
        this.charset = Objects.requireNonNull(charset, "charset");
    }

    public Charset charset() { return charset; }

    public byte[] encode(String piece) { return convert(wholeCharacters(piece)); }

    /** The piece, after what was held back from the last one, and less a high surrogate at its end. */
    public String wholeCharacters(String piece) {
        String text = pendingHigh.isEmpty() ? piece : pendingHigh.concat(piece);
        int end = text.length();
        if (end > 0 && Character.isHighSurrogate(text.charAt(end - 1))) {
            end--;
        }
        pendingHigh = text.substring(end);
        return text.substring(0, end);
    }

    /** The bytes for what was held back. */
    public byte[] finish() {
        String rest = pendingHigh;
        pendingHigh = "";
        return convert(rest);
    }

    private byte[] convert(String text) {
        if (!(charset instanceof Encoding encoding)) {
            return text.getBytes(charset);
        }
        boolean withMark = encoding.isMarked() && !started;
        started |= !text.isEmpty();
        return encoding.encodeAll(text, withMark);
    }
}
