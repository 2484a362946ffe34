package java.lang;

import jino.vm.Inline;
import jino.vm.VM;

/**
 * Characters stored in a byte array: one byte each under {@link #LATIN1}, two (low byte first) under {@link #UTF16}.
 * A coder is also the shift from characters to bytes. Positions and counts are in characters.
 */
final class Chars {
    static final byte LATIN1 = 0;
    static final byte UTF16 = 1;
    static final char LAST_LATIN1 = 0xFF;

    private Chars() {}

    static char get(byte[] bytes, byte coder, int index) {
        if (coder == LATIN1) {
            return (char) (bytes[index] & 0xFF);
        }
        return (char) (bytes[2 * index] & 0xFF | bytes[2 * index + 1] << 8);
    }

    @Inline
    static char latin1Unchecked(byte[] bytes, int index) {
        return (char) (VM.byteAt(bytes, index) & 0xFF);
    }

    static char utf16Unchecked(byte[] bytes, int index) {
        return (char) (VM.byteAt(bytes, 2 * index) & 0xFF | VM.byteAt(bytes, 2 * index + 1) << 8);
    }

    static void put(byte[] bytes, byte coder, int index, char c) {
        if (coder == LATIN1) {
            bytes[index] = (byte) c;
        } else {
            bytes[2 * index] = (byte) c;
            bytes[2 * index + 1] = (byte) (c >> 8);
        }
    }

    /** Room for {@code count} characters. A count that has overflowed is more than any heap holds. */
    static byte[] allocate(int count, byte coder) {
        int size = count << coder;
        return new byte[(count | size) < 0 ? Integer.MAX_VALUE : size];
    }

    /** Copies characters, each of which fits the target's coder. */
    static void copy(byte[] source, byte sourceCoder, int from, byte[] target, byte targetCoder, int to, int count) {
        if (sourceCoder == targetCoder) {
            VM.arraycopy(source, from << sourceCoder, target, to << sourceCoder, count << sourceCoder);
            return;
        }
        for (int i = 0; i < count; i++) {
            put(target, targetCoder, to + i, get(source, sourceCoder, from + i));
        }
    }

    /** A string of a copy of these characters, in the narrowest coder that holds them. */
    static String toString(byte[] bytes, byte coder, int from, int count) {
        byte narrowest = coder == LATIN1 || fitsLatin1(bytes, from, count) ? LATIN1 : UTF16;
        byte[] copy = new byte[count << narrowest];
        copy(bytes, coder, from, copy, narrowest, 0, count);
        return new String(copy, narrowest);
    }

    static String toString(char[] chars, int from, int count) {
        Bounds.checkCount(from, count, chars.length);
        int bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= chars[from + i];
        }
        byte coder = bits <= LAST_LATIN1 ? LATIN1 : UTF16;
        byte[] bytes = allocate(count, coder);
        for (int i = 0; i < count; i++) {
            put(bytes, coder, i, chars[from + i]);
        }
        return new String(bytes, coder);
    }

    private static boolean fitsLatin1(byte[] utf16, int from, int count) {
        for (int i = from; i < from + count; i++) {
            if (utf16[2 * i + 1] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Orders two texts by their UTF-16 code units. */
    static int compare(byte[] left, byte leftCoder, int leftCount, byte[] right, byte rightCoder, int rightCount) {
        int common = leftCount < rightCount ? leftCount : rightCount;
        for (int i = 0; i < common; i++) {
            int difference = get(left, leftCoder, i) - get(right, rightCoder, i);
            if (difference != 0) {
                return difference;
            }
        }
        return leftCount - rightCount;
    }

    /** Whether {@code part} stands at {@code at}, where there is room for it. */
    static boolean matches(byte[] bytes, byte coder, int at, String part) {
        for (int i = 0, count = part.length(); i < count; i++) {
            if (get(bytes, coder, at + i) != part.at(i)) {
                return false;
            }
        }
        return true;
    }

    static int indexOf(byte[] bytes, byte coder, int count, String part, int from) {
        int start = from < 0 ? 0 : from > count ? count : from;
        for (int at = start, last = count - part.length(); at <= last; at++) {
            if (matches(bytes, coder, at, part)) {
                return at;
            }
        }
        return -1;
    }

    static int lastIndexOf(byte[] bytes, byte coder, int count, String part, int from) {
        int last = count - part.length();
        for (int at = from < last ? from : last; at >= 0; at--) {
            if (matches(bytes, coder, at, part)) {
                return at;
            }
        }
        return -1;
    }
}
