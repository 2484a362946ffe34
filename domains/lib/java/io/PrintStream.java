package java.io;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Objects;
import jino.charset.Encoder;
import jino.charset.Encoding;
import jino.charset.Utf8;
import jino.text.Format;

/** Text over any output stream. All text passes through {@link #write(byte[], int, int)}, which subclasses may override. */
public class PrintStream extends FilterOutputStream implements Appendable, Closeable {
    private final boolean autoFlush;
    private final Encoder encoder;
    private boolean failed;

    /** For the console, which has no stream below it and encodes by itself. */
    PrintStream() {
        super(null);
        autoFlush = false;
        encoder = null;
    }

    public PrintStream(OutputStream out) { this(out, false); }
    public PrintStream(OutputStream out, boolean autoFlush) { this(out, autoFlush, Utf8.INSTANCE); }

    public PrintStream(OutputStream out, boolean autoFlush, String charsetName) throws UnsupportedEncodingException {
        this(out, autoFlush, Encoding.named(charsetName));
    }

    public PrintStream(OutputStream out, boolean autoFlush, Charset charset) {
        super(Objects.requireNonNull(out, "Null output stream"));
        this.autoFlush = autoFlush;
        encoder = new Encoder(charset);
    }

    @Override
    public synchronized void write(int b) {
        try {
            open().write(b);
            if (autoFlush && b == '\n') {
                out.flush();
            }
        } catch (IOException failure) {
            failed = true;
        }
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        try {
            open().write(bytes, offset, length);
            if (autoFlush) {
                out.flush();
            }
        } catch (IOException failure) {
            failed = true;
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException { write(bytes, 0, bytes.length); }

    public void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }

    @Override
    public synchronized void flush() {
        try {
            open().flush();
        } catch (IOException failure) {
            failed = true;
        }
    }

    @Override
    public synchronized void close() {
        if (out == null) {
            return;
        }
        try (OutputStream closing = out) {
            out = null;
            closing.flush();
        } catch (IOException failure) {
            failed = true;
        }
    }

    private OutputStream open() throws IOException {
        if (out == null) {
            throw new IOException("Stream closed");
        }
        return out;
    }

    public boolean checkError() {
        if (out != null) {
            flush();
        }
        return out instanceof PrintStream inner ? inner.checkError() : failed;
    }

    public Charset charset() { return encoder == null ? Utf8.INSTANCE : encoder.charset(); }

    protected void setError() { failed = true; }
    protected void clearError() { failed = false; }

    /** Writes text without calling a public {@code print}, which a subclass may have overridden. */
    synchronized void emit(String text) {
        byte[] bytes = encoder.encode(text == null ? "null" : text);
        if (bytes.length > 0) {
            write(bytes, 0, bytes.length);
        }
    }

    public void print(String text) { emit(text); }
    public void print(Object object) { emit(String.valueOf(object)); }
    public void print(boolean truth) { emit(String.valueOf(truth)); }
    public void print(char c) { emit(String.valueOf(c)); }
    public void print(char[] chars) { emit(String.valueOf(chars)); }
    public void print(int number) { emit(String.valueOf(number)); }
    public void print(long number) { emit(String.valueOf(number)); }
    public void print(float number) { emit(String.valueOf(number)); }
    public void print(double number) { emit(String.valueOf(number)); }

    public void println() { emit("\n"); }
    public synchronized void println(String text) { print(text); emit("\n"); }
    public synchronized void println(Object object) { print(String.valueOf(object)); emit("\n"); }
    public synchronized void println(boolean truth) { print(truth); emit("\n"); }
    public synchronized void println(char c) { print(c); emit("\n"); }
    public synchronized void println(char[] chars) { print(chars); emit("\n"); }
    public synchronized void println(int number) { print(number); emit("\n"); }
    public synchronized void println(long number) { print(number); emit("\n"); }
    public synchronized void println(float number) { print(number); emit("\n"); }
    public synchronized void println(double number) { print(number); emit("\n"); }

    public PrintStream printf(String format, Object... arguments) { return format(format, arguments); }

    public PrintStream printf(Locale locale, String format, Object... arguments) {
        return format(locale, format, arguments);
    }

    public PrintStream format(String format, Object... arguments) {
        return format(Locale.chosenForFormat(), format, arguments);
    }

    public PrintStream format(Locale locale, String format, Object... arguments) {
        Format.print(this, locale, format, arguments);
        return this;
    }

    @Override
    public PrintStream append(CharSequence text) {
        print(text == null ? null : text.toString());
        return this;
    }

    @Override
    public PrintStream append(CharSequence text, int start, int end) {
        return append((text == null ? "null" : text).subSequence(start, end));
    }

    @Override
    public PrintStream append(char c) {
        print(c);
        return this;
    }
}
