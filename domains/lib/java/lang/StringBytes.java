package java.lang;

import static java.lang.Chars.LATIN1;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Objects;
import jino.charset.Encoding;
import jino.charset.Utf8;

/** Converts between strings and bytes. ASCII text in a charset that extends ASCII is simply copied. */
final class StringBytes {
    private StringBytes() {}

    static String decode(byte[] bytes, int offset, int count, Charset charset) {
        Objects.requireNonNull(charset);
        Bounds.checkCount(offset, count, bytes.length);
        if (!(charset instanceof Encoding encoding)) {
            return charset.decode(ByteBuffer.wrap(bytes, offset, count)).toString();
        }
        if (encoding.extendsAscii() && isAscii(bytes, offset, count)) {
            return Chars.toString(bytes, LATIN1, offset, count);
        }
        return encoding.decodeAll(bytes, offset, offset + count);
    }

    static byte[] encode(String text, Charset charset) {
        if (!(Objects.requireNonNull(charset) instanceof Encoding encoding)) {
            ByteBuffer buffer = charset.encode(text);
            byte[] bytes = new byte[buffer.remaining()];
            buffer.get(bytes);
            return bytes;
        }
        if (encoding.extendsAscii() && text.coder == LATIN1 && isAscii(text.value, 0, text.value.length)) {
            return text.value.clone();
        }
        return encoding.encodeAll(text);
    }

    /** Needs no charset object for Latin-1 text, which keeps {@code getBytes()} small. */
    static byte[] toUtf8(String text) {
        if (text.coder != LATIN1) {
            return Utf8.INSTANCE.encodeAll(text);
        }
        int size = text.value.length;
        for (byte b : text.value) {
            size += b >>> 31;
        }
        byte[] bytes = new byte[size];
        int at = 0;
        for (byte b : text.value) {
            if (b < 0) {
                bytes[at++] = (byte) (0xC0 | b >> 6 & 3);
                b &= (byte) 0xBF;
            }
            bytes[at++] = b;
        }
        return bytes;
    }

    static String widen(byte[] lowBytes, int highByte, int offset, int count) {
        Bounds.checkCount(offset, count, lowBytes.length);
        if (highByte == 0) {
            return Chars.toString(lowBytes, LATIN1, offset, count);
        }
        char[] chars = new char[count];
        for (int i = 0; i < count; i++) {
            chars[i] = (char) (highByte << 8 | lowBytes[offset + i] & 0xFF);
        }
        return String.valueOf(chars);
    }

    private static boolean isAscii(byte[] bytes, int offset, int count) {
        int bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= bytes[offset + i];
        }
        return bits >= 0;
    }
}
