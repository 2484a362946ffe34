package java.io;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Objects;
import jino.charset.Decoder;
import jino.charset.Encoding;
import jino.charset.Utf8;

/** Reads text from bytes. Built-in charsets decode in small pieces; a caller's own decoder gets the whole stream at once. */
public class InputStreamReader extends Reader {
    private final Charset charset;
    private InputStream in;
    private Decoder builtIn;
    private CharsetDecoder custom;
    private String text = "";
    private int position;

    public InputStreamReader(InputStream in) { this(in, Utf8.INSTANCE); }

    public InputStreamReader(InputStream in, String charsetName) throws UnsupportedEncodingException {
        this(in, Encoding.named(Objects.requireNonNull(charsetName, "charsetName")));
    }

    public InputStreamReader(InputStream in, Charset charset) {
        super(in);
        this.in = in;
        this.charset = Objects.requireNonNull(charset, "charset");
        if (charset instanceof Encoding encoding) {
            builtIn = new Decoder(encoding);
        } else {
            CodingErrorAction replace = CodingErrorAction.REPLACE;
            custom = charset.newDecoder().onMalformedInput(replace).onUnmappableCharacter(replace);
        }
    }

    public InputStreamReader(InputStream in, CharsetDecoder decoder) {
        super(in);
        this.in = in;
        custom = Objects.requireNonNull(decoder, "charset decoder");
        charset = decoder.charset();
    }

    public String getEncoding() { return in == null ? null : Encoding.historicalName(charset); }

    @Override
    public int read() throws IOException {
        synchronized (lock) {
            checkOpen();
            return fill() ? text.charAt(position++) : -1;
        }
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        synchronized (lock) {
            checkOpen();
            if ((offset | length) < 0 || length > chars.length - offset) {
                throw new IndexOutOfBoundsException();
            }
            int done = 0;
            while (done < length && (done == 0 || hasInput()) && fill()) {
                int count = Math.min(length - done, text.length() - position);
                text.getChars(position, position + count, chars, offset + done);
                position += count;
                done += count;
            }
            return done == 0 && length > 0 ? -1 : done;
        }
    }

    @Override
    public boolean ready() throws IOException {
        synchronized (lock) {
            checkOpen();
            return hasInput();
        }
    }

    @Override
    public void close() throws IOException {
        InputStream closing = in;
        in = null;
        if (closing != null) {
            closing.close();
        }
    }

    private boolean hasInput() throws IOException { return position < text.length() || in.available() > 0; }

    /** Makes sure that there is text to hand out, unless the stream has ended. */
    private boolean fill() throws IOException {
        while (position == text.length()) {
            String more = custom == null ? builtIn.read(in) : decodeRest();
            if (more == null) {
                return false;
            }
            text = more;
            position = 0;
        }
        return true;
    }

    private String decodeRest() throws IOException {
        byte[] bytes = in.readAllBytes();
        return bytes.length == 0 ? null : custom.decode(ByteBuffer.wrap(bytes)).toString();
    }

    private void checkOpen() throws IOException {
        if (in == null) {
            throw new IOException("Stream closed");
        }
    }
}
