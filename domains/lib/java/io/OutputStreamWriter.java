package java.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Objects;
import jino.charset.Encoder;
import jino.charset.Encoding;
import jino.charset.Utf8;

/** Writes text as bytes. It holds back as much as the JVM does until a flush, in a buffer that starts small. */
public class OutputStreamWriter extends Writer {
    private static final int MOST_HELD = 8192;

    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private final Encoder encoder;
    private CharsetEncoder custom;
    private OutputStream out;

    public OutputStreamWriter(OutputStream out) { this(out, Utf8.INSTANCE); }

    public OutputStreamWriter(OutputStream out, String charsetName) throws UnsupportedEncodingException {
        this(out, Encoding.named(Objects.requireNonNull(charsetName, "charsetName")));
    }

    public OutputStreamWriter(OutputStream out, Charset charset) {
        super(out);
        this.out = out;
        encoder = new Encoder(charset);
    }

    public OutputStreamWriter(OutputStream out, CharsetEncoder custom) {
        this(out, Objects.requireNonNull(custom, "charset encoder").charset());
        this.custom = custom;
    }

    public String getEncoding() { return out == null ? null : Encoding.historicalName(encoder.charset()); }

    @Override
    public void write(int c) throws IOException { encode(String.valueOf((char) c)); }

    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
        encode(String.valueOf(chars, offset, length));
    }

    @Override
    public void write(String text, int offset, int length) throws IOException {
        encode(text.substring(offset, offset + length));
    }

    @Override
    public void flush() throws IOException {
        synchronized (lock) {
            release();
            out.flush();
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (lock) {
            if (out == null) {
                return;
            }
            try (OutputStream closing = out) {
                held.writeBytes(encoder.finish());
                release();
                closing.flush();
            } finally {
                out = null;
            }
        }
    }

    private void encode(String piece) throws IOException {
        synchronized (lock) {
            checkOpen();
            if (custom == null) {
                held.writeBytes(encoder.encode(piece));
            } else {
                ByteBuffer bytes = custom.encode(CharBuffer.wrap(encoder.wholeCharacters(piece)));
                held.write(bytes.array(), 0, bytes.limit());
            }
            if (held.size() > MOST_HELD) {
                release();
            }
        }
    }

    private void release() throws IOException {
        checkOpen();
        if (held.size() > 0) {
            held.writeTo(out);
            held.reset();
        }
    }

    private void checkOpen() throws IOException {
        if (out == null) {
            throw new IOException("Stream closed");
        }
    }
}
