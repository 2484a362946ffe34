package java.io;

import java.util.Objects;
import jino.vm.Console;

/**
 * {@code System.out} and {@code System.err}. Strings, characters and whole numbers go out in UTF-8 without allocating,
 * so a domain with no heap can print. Nothing between {@code Console.begin} and {@code end} throws or runs user code.
 */
public final class ConsoleStream extends PrintStream {
    private final boolean error;

    /** A high surrogate that waits for its partner, which the next call may bring; or zero. */
    private char pendingHigh;

    private boolean closed;

    public ConsoleStream(boolean error) {
        this.error = error;
    }

    public boolean isError() { return error; }

    @Override
    public void write(int b) {
        Console.begin(error);
        put(b);
        Console.end();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        Console.begin(error);
        for (int i = 0; i < length; i++) {
            put(bytes[offset + i]);
        }
        Console.end();
    }

    @Override public void flush() {}
    @Override public void close() { closed = true; }

    @Override void emit(String text) { text(text, false); }
    @Override public void print(char c) { character(c, false); }
    @Override public void print(int number) { number(number, false); }
    @Override public void print(long number) { number(number, false); }
    @Override public void println(String text) { text(text, true); }
    @Override public void println(Object object) { text(String.valueOf(object), true); }
    @Override public void println(boolean truth) { text(String.valueOf(truth), true); }
    @Override public void println(char c) { character(c, true); }
    @Override public void println(char[] chars) { text(String.valueOf(chars), true); }
    @Override public void println(int number) { number(number, true); }
    @Override public void println(long number) { number(number, true); }
    @Override public void println(float number) { text(String.valueOf(number), true); }
    @Override public void println(double number) { text(String.valueOf(number), true); }

    private void text(String text, boolean endLine) {
        Console.begin(error);
        putText(text == null ? "null" : text);
        end(endLine);
    }

    /** Writes the text into whatever the console has open. */
    public void putText(String shown) {
        for (int i = 0, length = shown.length(); i < length; i++) {
            if (Strings.isLatin1(shown)) {
                putBelow2048(Strings.charAtUnchecked(shown, i));
            } else {
                putChar(Strings.charAtUnchecked(shown, i));
            }
        }
    }

    private void character(char c, boolean endLine) {
        Console.begin(error);
        putChar(c);
        end(endLine);
    }

    // Both number methods work on the negative magnitude, which the most negative number also has.
    private void number(int number, boolean endLine) {
        int rest = number < 0 ? number : -number;
        int unit = 1;
        while (unit <= -(rest / 10)) {
            unit *= 10;
        }
        beginNumber(number < 0);
        for (; unit > 0; unit /= 10) {
            putBelow2048('0' - rest / unit % 10);
        }
        end(endLine);
    }

    private void number(long number, boolean endLine) {
        long rest = number < 0 ? number : -number;
        long unit = 1;
        while (unit <= -(rest / 10)) {
            unit *= 10;
        }
        beginNumber(number < 0);
        for (; unit > 0; unit /= 10) {
            putBelow2048('0' - (int) (rest / unit % 10));
        }
        end(endLine);
    }

    private void beginNumber(boolean negative) {
        Console.begin(error);
        if (negative) {
            putBelow2048('-');
        }
    }

    private void end(boolean endLine) {
        if (endLine) {
            dropPending();
            put('\n');
        }
        Console.end();
    }

    private void putChar(char c) {
        if (c < 0x800) {
            putBelow2048(c);
        } else if (Character.isSurrogatePair(pendingHigh, c)) {
            int codePoint = Character.toCodePoint(pendingHigh, c);
            pendingHigh = 0;
            put(0xF0 | codePoint >> 18);
            putContinuation(codePoint >> 12);
            putContinuation(codePoint >> 6);
            putContinuation(codePoint);
        } else {
            dropPending();
            if (Character.isHighSurrogate(c)) {
                pendingHigh = c;
            } else if (Character.isLowSurrogate(c)) {
                put('?');
            } else {
                put(0xE0 | c >> 12);
                putContinuation(c >> 6);
                putContinuation(c);
            }
        }
    }

    private void putBelow2048(int c) {
        dropPending();
        if (c >= 0x80) {
            put(0xC0 | c >> 6);
            c = 0x80 | c & 0x3F;
        }
        put(c);
    }

    private void dropPending() {
        if (pendingHigh != 0) {
            pendingHigh = 0;
            put('?');
        }
    }

    private void putContinuation(int bits) { put(0x80 | bits & 0x3F); }

    private void put(int b) {
        if (closed) {
            setError();
        } else {
            Console.put(b);
        }
    }
}
