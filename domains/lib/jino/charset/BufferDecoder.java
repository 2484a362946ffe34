package jino.charset;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** An {@link Encoding} behind the JDK's decoder protocol. */
final class BufferDecoder extends CharsetDecoder {
    private final Encoding declared;
    private final byte[] window = new byte[Encoding.LONGEST];

    /** The encoding in use, which a byte order mark may select; null until the first bytes have been seen. */
    private Encoding actual;

    BufferDecoder(Encoding encoding) {
        super(encoding, encoding.extendsAscii() ? 1 : 0.5f, 1);
        declared = encoding;
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        while (in.hasRemaining()) {
            int available = Math.min(in.remaining(), window.length);
            for (int i = 0; i < available; i++) {
                window[i] = in.get(in.position() + i);
            }
            Encoding marked = actual == null ? declared.afterMark(window, 0, available) : null;
            if (marked != null) {
                actual = marked;
                in.position(in.position() + 2);
                continue;
            }
            int step = (actual == null ? declared : actual).read(window, 0, available);
            int value = Encoding.valueOf(step);
            if (value == Encoding.TRUNCATED) {
                break;
            }
            actual = actual == null ? declared : actual;
            if (value == Encoding.MALFORMED) {
                return declared instanceof CodePage
                        ? CoderResult.unmappableForLength(1)
                        : CoderResult.malformedForLength(Encoding.lengthOf(step));
            }
            if (out.remaining() < Character.charCount(value)) {
                return CoderResult.OVERFLOW;
            }
            if (Character.isBmpCodePoint(value)) {
                out.put((char) value);
            } else {
                out.put(Character.highSurrogate(value)).put(Character.lowSurrogate(value));
            }
            in.position(in.position() + Encoding.lengthOf(step));
        }
        return CoderResult.UNDERFLOW;
    }

    @Override
    protected void implReset() {
        actual = null;
    }
}
