package java.lang;

import java.io.Serializable;

/** Mutable text that tasks may share. */
public final class StringBuffer extends AbstractStringBuilder implements Serializable, Comparable<StringBuffer> {
    private static final long serialVersionUID = 1;

    public StringBuffer() { super(SPARE_CAPACITY); }
    public StringBuffer(int capacity) { super(capacity); }

    public StringBuffer(String text) {
        super(text.length() + SPARE_CAPACITY);
        add(text);
    }

    public StringBuffer(CharSequence text) {
        super(text.length() + SPARE_CAPACITY);
        addSequence(text);
    }

    public synchronized StringBuffer append(String text) {
        add(text);
        return this;
    }

    public synchronized StringBuffer append(CharSequence text) {
        addSequence(text);
        return this;
    }

    public synchronized StringBuffer append(CharSequence text, int start, int end) {
        addSequence(text, start, end);
        return this;
    }

    public synchronized StringBuffer append(char[] chars, int offset, int length) {
        add(chars, offset, length);
        return this;
    }

    public synchronized StringBuffer append(char c) {
        add(c);
        return this;
    }

    public synchronized StringBuffer append(int number) {
        add(number);
        return this;
    }

    public synchronized StringBuffer append(long number) {
        add(number);
        return this;
    }

    public synchronized StringBuffer appendCodePoint(int codePoint) {
        addCodePoint(codePoint);
        return this;
    }

    public synchronized StringBuffer insert(int offset, String text) {
        insertText(offset, text);
        return this;
    }

    public synchronized StringBuffer insert(int offset, char[] chars, int start, int length) {
        insertChars(offset, chars, start, length);
        return this;
    }

    public synchronized StringBuffer insert(int offset, CharSequence text, int start, int end) {
        insertSequence(offset, text, start, end);
        return this;
    }

    public synchronized StringBuffer replace(int start, int end, String text) {
        replaceRange(start, end, text);
        return this;
    }

    public synchronized StringBuffer deleteCharAt(int index) {
        removeCharAt(index);
        return this;
    }

    public synchronized StringBuffer reverse() {
        reverseInPlace();
        return this;
    }

    public StringBuffer insert(int offset, CharSequence text) {
        return text == null ? insert(offset, "null") : insert(offset, text, 0, text.length());
    }

    public StringBuffer append(Object object) { return append(String.valueOf(object)); }
    public StringBuffer append(StringBuffer buffer) { return append(buffer == null ? null : buffer.toString()); }
    public StringBuffer append(char[] chars) { return append(chars, 0, chars.length); }
    public StringBuffer append(boolean truth) { return append(String.valueOf(truth)); }
    public StringBuffer append(float number) { return append(String.valueOf(number)); }
    public StringBuffer append(double number) { return append(String.valueOf(number)); }
    public StringBuffer insert(int offset, Object object) { return insert(offset, String.valueOf(object)); }
    public StringBuffer insert(int offset, char[] chars) { return insert(offset, String.valueOf(chars)); }
    public StringBuffer insert(int offset, boolean truth) { return insert(offset, String.valueOf(truth)); }
    public StringBuffer insert(int offset, char c) { return insert(offset, String.valueOf(c)); }
    public StringBuffer insert(int offset, int number) { return insert(offset, String.valueOf(number)); }
    public StringBuffer insert(int offset, long number) { return insert(offset, String.valueOf(number)); }
    public StringBuffer insert(int offset, float number) { return insert(offset, String.valueOf(number)); }
    public StringBuffer insert(int offset, double number) { return insert(offset, String.valueOf(number)); }
    public StringBuffer repeat(int codePoint, int times) { return repeat(Character.toString(codePoint), times); }
    public StringBuffer repeat(CharSequence text, int times) { return append(String.valueOf(text).repeat(times)); }
    public StringBuffer delete(int start, int end) { return replace(start, end, ""); }
    public synchronized int compareTo(StringBuffer other) { return compare(other); }

    public synchronized int length() { return super.length(); }
    public synchronized void ensureCapacity(int minimum) { super.ensureCapacity(minimum); }
    public synchronized void trimToSize() { super.trimToSize(); }
    public synchronized void setLength(int length) { super.setLength(length); }
    public synchronized char charAt(int index) { return super.charAt(index); }
    public synchronized void setCharAt(int index, char c) { super.setCharAt(index, c); }
    public synchronized int indexOf(String part, int from) { return super.indexOf(part, from); }
    public synchronized int lastIndexOf(String part, int from) { return super.lastIndexOf(part, from); }
    public synchronized String substring(int start) { return super.substring(start); }
    public synchronized String substring(int start, int end) { return super.substring(start, end); }
    public synchronized void getChars(int start, int end, char[] out, int to) { super.getChars(start, end, out, to); }
    public synchronized String toString() { return super.toString(); }
}
