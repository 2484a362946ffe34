package java.lang;

import static java.lang.Chars.LAST_LATIN1;
import static java.lang.Chars.LATIN1;
import static java.lang.Chars.UTF16;

import java.util.stream.IntStream;
import jino.text.Digits;
import jino.vm.NoInline;
import jino.vm.VM;

/**
 * The storage of both builders. The coder starts as Latin-1 and widens for good at the first character that needs it.
 * Every array access is checked, so that tasks that race on a builder cannot damage the heap. Capacities grow as on
 * the JVM, since programs can see them.
 */
abstract class AbstractStringBuilder implements Appendable, CharSequence {
    static final int SPARE_CAPACITY = 16;

    private byte[] value;
    private byte coder;
    private int count;

    AbstractStringBuilder(int capacity) {
        value = new byte[capacity];
    }

    @Override
    public int length() { return count; }

    public int capacity() { return value.length >> coder; }

    public void ensureCapacity(int minimum) {
        if (minimum > capacity()) {
            grow(minimum);
        }
    }

    public void trimToSize() { reallocate(count, coder); }

    public void setLength(int length) {
        if (length < 0) {
            VM.raiseBareTextIndex(length, 0);
        }
        ensureCapacity(length);
        for (int i = count; i < length; i++) {
            Chars.put(value, coder, i, '\0');
        }
        count = length;
    }

    @Override
    public char charAt(int index) {
        Bounds.checkIndex(index, count);
        return Chars.get(value, coder, index);
    }

    public void setCharAt(int index, char c) {
        Bounds.checkIndex(index, count);
        if (c > LAST_LATIN1) {
            widen();
        }
        Chars.put(value, coder, index, c);
    }

    public int codePointAt(int index) { return Character.codePointAt(this, index); }
    public int codePointBefore(int index) { return CodePoints.before(this, index); }
    public int codePointCount(int begin, int end) { return CodePoints.count(this, begin, end); }
    public int offsetByCodePoints(int index, int offset) { return Character.offsetByCodePoints(this, index, offset); }
    public IntStream chars() { return CodePoints.stream(this, false); }
    public IntStream codePoints() { return CodePoints.stream(this, true); }
    public int indexOf(String part) { return indexOf(part, 0); }
    public int indexOf(String part, int from) { return Chars.indexOf(value, coder, count, part, from); }
    public int lastIndexOf(String part) { return lastIndexOf(part, count); }
    public int lastIndexOf(String part, int from) { return Chars.lastIndexOf(value, coder, count, part, from); }
    public CharSequence subSequence(int start, int end) { return substring(start, end); }
    public String substring(int start) { return substring(start, count); }

    public String substring(int start, int end) {
        Bounds.checkRange("start ", start, end, count);
        return Chars.toString(value, coder, start, end - start);
    }

    public void getChars(int start, int end, char[] target, int to) {
        Bounds.checkRange("start ", start, end, count);
        Bounds.checkArgumentRange(to, to + end - start, target.length);
        for (int i = start; i < end; i++) {
            target[to++] = Chars.get(value, coder, i);
        }
    }

    @Override
    public String toString() { return Chars.toString(value, coder, 0, count); }

    final int compare(AbstractStringBuilder other) {
        return Chars.compare(value, coder, count, other.value, other.coder, other.count);
    }

    final void add(String text) {
        String shown = text == null ? "null" : text;
        add(shown, 0, shown.length());
    }

    /** Appends a range that the caller has checked. */
    final void add(String text, int start, int end) {
        int at = extend(end - start);
        if (text.coder != LATIN1) {
            widen();
        }
        Chars.copy(text.value, text.coder, start, value, coder, at, end - start);
    }

    final void addSequence(CharSequence text) {
        if (text == null || text instanceof String) {
            add((String) text);
        } else {
            addSequence(text, 0, text.length());
        }
    }

    final void addSequence(CharSequence text, int start, int end) {
        CharSequence shown = text == null ? "null" : text;
        Bounds.checkArgumentRange(start, end, shown.length());
        if (shown instanceof String string) {
            add(string, start, end);
            return;
        }
        ensureCapacity(count + end - start);
        for (int i = start; i < end; i++) {
            add(shown.charAt(i));
        }
    }

    final void add(char[] chars, int offset, int length) {
        Bounds.checkArgumentRange(offset, offset + length, chars.length);
        ensureCapacity(count + length);
        for (int i = 0; i < length; i++) {
            add(chars[offset + i]);
        }
    }

    final void add(char c) {
        if (c > LAST_LATIN1) {
            widen();
        }
        addLatin1(c);
    }

    /** Appends a character that fits the present coder, as every Latin-1 character does. */
    final void addLatin1(char c) {
        int at = extend(1);
        Chars.put(value, coder, at, c);
    }

    final void addCodePoint(int codePoint) {
        if (Character.isBmpCodePoint(codePoint)) {
            add((char) codePoint);
        } else {
            add(Character.toChars(codePoint), 0, 2);
        }
    }

    final void add(int number) {
        if (coder != LATIN1) {
            add(String.valueOf(number));
            return;
        }
        extend(Digits.length(number));
        Digits.write(number, value, count);
    }

    final void add(long number) {
        if (coder != LATIN1) {
            add(String.valueOf(number));
            return;
        }
        extend(Digits.length(number));
        Digits.write(number, value, count);
    }

    final void insertText(int offset, String text) {
        Bounds.checkOffset(offset, count);
        splice(offset, offset, text == null ? "null" : text);
    }

    final void insertSequence(int offset, CharSequence text, int start, int end) {
        CharSequence shown = text == null ? "null" : text;
        Bounds.checkOffset(offset, count);
        StringBuilder part = new StringBuilder();
        part.addSequence(shown, start, end);
        splice(offset, offset, part.toString());
    }

    final void insertChars(int offset, char[] chars, int start, int length) {
        Bounds.checkOffset(offset, count);
        Bounds.checkRange("start ", start, start + length, chars.length);
        splice(offset, offset, String.valueOf(chars, start, length));
    }

    final void replaceRange(int start, int end, String text) {
        int stop = end < count ? end : count;
        Bounds.checkRange("start ", start, stop, count);
        splice(start, stop, text);
    }

    final void removeCharAt(int index) {
        Bounds.checkIndex(index, count);
        splice(index, index + 1, "");
    }

    /** Reverses the characters, but keeps each surrogate pair in its order. */
    final void reverseInPlace() {
        for (int low = 0, high = count - 1; low < high; low++, high--) {
            swap(low, high);
        }
        for (int i = 0; coder != LATIN1 && i + 1 < count; i++) {
            if (Character.isSurrogatePair(Chars.get(value, coder, i + 1), Chars.get(value, coder, i))) {
                swap(i, ++i);
            }
        }
    }

    private void swap(int i, int j) {
        char first = Chars.get(value, coder, i);
        Chars.put(value, coder, i, Chars.get(value, coder, j));
        Chars.put(value, coder, j, first);
    }

    private void splice(int start, int end, String text) {
        int length = text.length();
        if (text.coder != LATIN1) {
            widen();
        }
        int oldCount = extend(length - (end - start));
        Chars.copy(value, coder, end, value, coder, start + length, oldCount - end);
        Chars.copy(text.value, text.coder, 0, value, coder, start, length);
    }

    /** Changes the length by {@code more}, and returns the old one. The caller fills the new characters. */
    private int extend(int more) {
        int old = count;
        if (more > capacity() - old) {
            grow(old + more);
        }
        count = old + more;
        return old;
    }

    @NoInline
    private void grow(int minimum) {
        int doubled = 2 * capacity() + 2;
        reallocate(doubled - minimum > 0 ? doubled : minimum, coder);
    }

    private void widen() {
        if (coder == LATIN1) {
            reallocate(capacity(), UTF16);
        }
    }

    private void reallocate(int capacity, byte newCoder) {
        byte[] fresh = Chars.allocate(capacity, newCoder);
        Chars.copy(value, coder, 0, fresh, newCoder, 0, count);
        value = fresh;
        coder = newCoder;
    }
}
