package jino.unicode;

import jino.vm.Cold;

/** Walks text by code points. A surrogate without its partner counts as one. */
public final class Utf16 {
    /** A part of an array, seen as text without copying it. */
    private static final class Window implements CharSequence {
        private final char[] chars;
        private final int offset;
        private final int length;

        Window(char[] chars, int offset, int length) {
            this.chars = chars;
            this.offset = offset;
            this.length = length;
        }

        @Override
        public int length() {
            return length;
        }

        @Override
        public char charAt(int index) {
            return chars[offset + index];
        }

        @Override
        public CharSequence subSequence(int begin, int end) {
            return new Window(chars, offset + begin, end - begin);
        }

        @Override
        public String toString() {
            return new String(chars, offset, length);
        }
    }

    private Utf16() {}

    public static CharSequence window(char[] chars, int offset, int count) {
        require(count <= chars.length - offset && offset >= 0 && count >= 0);
        return new Window(chars, offset, count);
    }

    public static int at(CharSequence text, int index) {
        char c = text.charAt(index);
        return Character.isHighSurrogate(c) && index + 1 < text.length() ? join(c, text.charAt(index + 1), c) : c;
    }

    public static int at(char[] text, int index, int limit) {
        char c = text[index];
        return index + 1 < limit ? join(c, text[index + 1], c) : c;
    }

    public static int before(CharSequence text, int index) {
        char c = text.charAt(index - 1);
        return Character.isLowSurrogate(c) && index > 1 ? join(text.charAt(index - 2), c, c) : c;
    }

    public static int before(char[] text, int index, int start) {
        char c = text[index - 1];
        return index - 1 > start ? join(text[index - 2], c, c) : c;
    }

    public static int count(CharSequence text, int begin, int end) {
        require(end <= text.length() && begin >= 0 && begin <= end);
        int count = 0;
        for (int index = begin; index < end; index += Character.charCount(at(text, index))) {
            count++;
        }
        return count;
    }

    public static int offset(CharSequence text, int index, int codePoints) {
        require(index <= text.length() && index >= 0);
        for (; codePoints > 0; codePoints--) {
            require(index < text.length());
            index += Character.charCount(at(text, index));
        }
        for (; codePoints < 0; codePoints++) {
            require(index > 0);
            index -= Character.charCount(before(text, index));
        }
        return index;
    }

    /** Stores a code point and returns its number of chars. */
    public static int encode(int codePoint, char[] target, int index) {
        if (!Character.isValidCodePoint(codePoint)) {
            throw invalid(codePoint);
        }
        if (Character.isBmpCodePoint(codePoint)) {
            target[index] = (char) codePoint;
            return 1;
        }
        target[index + 1] = Character.lowSurrogate(codePoint);
        target[index] = Character.highSurrogate(codePoint);
        return 2;
    }

    public static void require(boolean inBounds) {
        if (!inBounds) {
            throw new IndexOutOfBoundsException();
        }
    }

    private static int join(char high, char low, char otherwise) {
        return Character.isSurrogatePair(high, low) ? Character.toCodePoint(high, low) : otherwise;
    }

    @Cold
    private static IllegalArgumentException invalid(int codePoint) {
        char[] hex = Integer.toHexString(codePoint).toCharArray();
        for (int i = 0; i < hex.length; i++) {
            hex[i] -= (char) (hex[i] >= 'a' ? 0x20 : 0);
        }
        return new IllegalArgumentException("Not a valid Unicode code point: 0x".concat(new String(hex)));
    }
}
