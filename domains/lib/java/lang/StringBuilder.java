package java.lang;

import java.io.Serializable;
import jino.text.Decimal;
import jino.vm.Inline;

/** Mutable text. String concatenation compiles to calls of this class. */
public final class StringBuilder extends AbstractStringBuilder implements Serializable, Comparable<StringBuilder> {
    private static final long serialVersionUID = 1;

    public StringBuilder() { super(SPARE_CAPACITY); }
    public StringBuilder(int capacity) { super(capacity); }

    public StringBuilder(String text) {
        super(text.length() + SPARE_CAPACITY);
        add(text);
    }

    public StringBuilder(CharSequence text) {
        super(text.length() + SPARE_CAPACITY);
        addSequence(text);
    }

    public StringBuilder append(String text) {
        add(text);
        return this;
    }

    public StringBuilder append(CharSequence text) {
        addSequence(text);
        return this;
    }

    public StringBuilder append(CharSequence text, int start, int end) {
        addSequence(text, start, end);
        return this;
    }

    public StringBuilder append(char[] chars, int offset, int length) {
        add(chars, offset, length);
        return this;
    }

    /** Expanded in its caller, so that a constant Latin-1 character links no UTF-16 code. */
    @Inline
    public StringBuilder append(char c) {
        if (c <= Chars.LAST_LATIN1) {
            addLatin1(c);
        } else {
            add(c);
        }
        return this;
    }

    public StringBuilder append(int number) {
        add(number);
        return this;
    }

    public StringBuilder append(long number) {
        add(number);
        return this;
    }

    public StringBuilder append(float number) {
        Decimal.append(this, number);
        return this;
    }

    public StringBuilder append(double number) {
        Decimal.append(this, number);
        return this;
    }

    public StringBuilder appendCodePoint(int codePoint) {
        addCodePoint(codePoint);
        return this;
    }

    public StringBuilder insert(int offset, String text) {
        insertText(offset, text);
        return this;
    }

    public StringBuilder insert(int offset, char[] chars, int start, int length) {
        insertChars(offset, chars, start, length);
        return this;
    }

    public StringBuilder insert(int offset, CharSequence text, int start, int end) {
        insertSequence(offset, text, start, end);
        return this;
    }

    public StringBuilder replace(int start, int end, String text) {
        replaceRange(start, end, text);
        return this;
    }

    public StringBuilder deleteCharAt(int index) {
        removeCharAt(index);
        return this;
    }

    public StringBuilder reverse() {
        reverseInPlace();
        return this;
    }

    public StringBuilder insert(int offset, CharSequence text) {
        return text == null ? insert(offset, "null") : insert(offset, text, 0, text.length());
    }

    public StringBuilder append(Object object) { return append(String.valueOf(object)); }
    public StringBuilder append(StringBuffer buffer) { return append(buffer == null ? null : buffer.toString()); }
    public StringBuilder append(char[] chars) { return append(chars, 0, chars.length); }
    public StringBuilder append(boolean truth) { return append(String.valueOf(truth)); }
    public StringBuilder insert(int offset, Object object) { return insert(offset, String.valueOf(object)); }
    public StringBuilder insert(int offset, char[] chars) { return insert(offset, String.valueOf(chars)); }
    public StringBuilder insert(int offset, boolean truth) { return insert(offset, String.valueOf(truth)); }
    public StringBuilder insert(int offset, char c) { return insert(offset, String.valueOf(c)); }
    public StringBuilder insert(int offset, int number) { return insert(offset, String.valueOf(number)); }
    public StringBuilder insert(int offset, long number) { return insert(offset, String.valueOf(number)); }
    public StringBuilder insert(int offset, float number) { return insert(offset, String.valueOf(number)); }
    public StringBuilder insert(int offset, double number) { return insert(offset, String.valueOf(number)); }
    public StringBuilder repeat(int codePoint, int times) { return repeat(Character.toString(codePoint), times); }
    public StringBuilder repeat(CharSequence text, int times) { return append(String.valueOf(text).repeat(times)); }
    public StringBuilder delete(int start, int end) { return replace(start, end, ""); }
    public int compareTo(StringBuilder other) { return compare(other); }
}
