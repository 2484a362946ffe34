package jino.charset;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/** An {@link Encoding} behind the JDK's encoder protocol. */
final class BufferEncoder extends CharsetEncoder {
    private final Encoding encoding;
    private final byte[] window = new byte[Encoding.LONGEST];
    private boolean started;

    BufferEncoder(Encoding encoding) {
        super(encoding, encoding.averageBytesPerChar(), encoding.maxBytesPerChar(),
                encoding.encodeAll(String.valueOf((char) encoding.substitute()), false));
        this.encoding = encoding;
    }

    @Override
    protected CoderResult encodeLoop(CharBuffer in, ByteBuffer out) {
        while (in.hasRemaining()) {
            if (!started && encoding.isMarked() && !put(Encoding.BYTE_ORDER_MARK, out)) {
                return CoderResult.OVERFLOW;
            }
            started = true;
            if (in.remaining() == 1 && Character.isHighSurrogate(in.charAt(0))) {
                break;
            }
            int codePoint = Character.codePointAt(in, 0);
            if (Encoding.isSurrogate(codePoint)) {
                return CoderResult.malformedForLength(1);
            }
            if (encoding.sizeOf(codePoint) == 0) {
                return CoderResult.unmappableForLength(Character.charCount(codePoint));
            }
            if (!put(codePoint, out)) {
                return CoderResult.OVERFLOW;
            }
            in.position(in.position() + Character.charCount(codePoint));
        }
        return CoderResult.UNDERFLOW;
    }

    private boolean put(int codePoint, ByteBuffer out) {
        int size = encoding.sizeOf(codePoint);
        if (out.remaining() < size) {
            return false;
        }
        encoding.write(codePoint, window, 0);
        out.put(window, 0, size);
        return true;
    }

    @Override
    public boolean canEncode(char c) {
        return !Character.isSurrogate(c) && encoding.sizeOf(c) > 0;
    }

    /** Also called by the superclass's constructor, before this class's fields are set. */
    @Override
    public boolean isLegalReplacement(byte[] bytes) {
        for (int at = 0; at < bytes.length; ) {
            int step = ((Encoding) charset()).read(bytes, at, bytes.length);
            if (Encoding.valueOf(step) >= Encoding.TRUNCATED) {
                return false;
            }
            at += Encoding.lengthOf(step);
        }
        return true;
    }

    @Override
    protected void implReset() {
        started = false;
    }
}
