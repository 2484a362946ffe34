package java.util;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import jino.text.Format;
import jino.vm.Cold;

/** Formats into an {@link Appendable}. */
public final class Formatter implements Closeable, Flushable {
    /** Null once closed. */
    private Appendable target;

    private final Locale locale;
    private IOException failure;

    public Formatter() {
        this(null, Locale.getDefault(Locale.Category.FORMAT));
    }

    public Formatter(Locale locale) {
        this(null, locale);
    }

    public Formatter(Appendable target) {
        this(target, Locale.getDefault(Locale.Category.FORMAT));
    }

    public Formatter(PrintStream target) {
        this((Appendable) Objects.requireNonNull(target));
    }

    public Formatter(OutputStream target) {
        this(new PrintStream(target));
    }

    public Formatter(OutputStream target, String charset) throws UnsupportedEncodingException {
        this(new PrintStream(target, false, charset));
    }

    public Formatter(OutputStream target, String charset, Locale locale) throws UnsupportedEncodingException {
        this(new PrintStream(target, false, charset), locale);
    }

    public Formatter(OutputStream target, Charset charset, Locale locale) {
        this(new PrintStream(target, false, charset), locale);
    }

    public Formatter(Appendable target, Locale locale) {
        this.target = target == null ? new StringBuilder() : target;
        this.locale = locale;
    }

    /** For {@link Format}, which cannot name this exception's class. Applications do not see this method. */
    @Cold
    public static IllegalFormatException illegalIndex(int index) {
        return new IllegalFormatArgumentIndexException(index);
    }

    public Formatter format(String format, Object... args) {
        return format(locale, format, args);
    }

    public Formatter format(Locale locale, String format, Object... args) {
        Appendable sink = out();
        StringBuilder text = new StringBuilder();
        try {
            Format.format(text, locale, format, args);
        } finally {
            try {
                sink.append(text);
            } catch (IOException e) {
                failure = e;
            }
        }
        return this;
    }

    public Appendable out() {
        if (target == null) {
            throw new FormatterClosedException();
        }
        return target;
    }

    public Locale locale() {
        out();
        return locale;
    }

    public IOException ioException() {
        return failure;
    }

    @Override
    public String toString() {
        return out().toString();
    }

    @Override
    public void flush() {
        try {
            if (out() instanceof Flushable flushable) {
                flushable.flush();
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    @Override
    public void close() {
        try {
            if (target instanceof Closeable closeable) {
                closeable.close();
            }
        } catch (IOException e) {
            failure = e;
        } finally {
            target = null;
        }
    }
}
