package jino.unicode;

import jino.vm.Immutable;

/**
 * A property of code points, as sorted runs of equal values for each plane. Tables are parsed at build time, so only
 * the arrays reach the image.
 *
 * <p>The text has numbers in base 36, each ended by a mark. {@code n#} opens plane n. {@code n%} opens it with all even
 * code points before the odd ones, which makes long runs of alternating upper and lower case. {@code n} and a space is
 * a run of that length, whose value is that of a {@code v*} before it, or zero. In a plane without any such value the
 * runs alternate between zero and one. A plane that is left out is all zeros.
 */
public final class CodePointTable {
    private final byte plane;
    private final byte rotation;

    /** The bytes in each value, or zero if the runs alternate. */
    private final byte width;

    @Immutable
    private final char[] starts;

    @Immutable
    private final byte[] values;

    /** Read only for supplementary code points, so that a program that has only chars leaves the other planes out. */
    private final CodePointTable next;

    private CodePointTable(int plane, int rotation, int width, char[] starts, byte[] values, CodePointTable next) {
        this.plane = (byte) plane;
        this.rotation = (byte) rotation;
        this.width = (byte) width;
        this.starts = starts;
        this.values = values;
        this.next = next;
    }

    public int at(char c) {
        int key = (char) (c >> rotation | c << 16 - rotation);
        int low = 0;
        int high = starts.length;
        while (high - low > 1) {
            int middle = low + high >>> 1;
            if (starts[middle] <= key) {
                low = middle;
            } else {
                high = middle;
            }
        }
        int value = width == 0 ? low & 1 : 0;
        for (int i = low * width; i < (low + 1) * width; i++) {
            value = value << 8 | values[i] & 0xFF;
        }
        return value;
    }

    /** The value of a code point: zero if it is not valid. */
    public int at(int codePoint) {
        for (CodePointTable table = this; table != null; table = table.next) {
            if (table.plane == codePoint >> 16) {
                return table.at((char) codePoint);
            }
        }
        return 0;
    }

    static CodePointTable parse(String text) {
        return parse(text.toCharArray(), 0);
    }

    private static CodePointTable parse(char[] text, int from) {
        int[] lengths = new int[(text.length - from) / 2];
        int[] runValues = new int[lengths.length];
        int runs = 0;
        int plane = -1;
        int rotation = 0;
        int number = 0;
        for (int position = from, wordStart = from; position < text.length; position++) {
            char c = text[position];
            if (c >= '0') {
                number = number * 36 + (c <= '9' ? c - '0' : c - 'a' + 10);
                continue;
            }
            if (c == ' ') {
                lengths[runs++] = number;
            } else if (c == '*') {
                runValues[runs] = number;
            } else if (plane >= 0) {
                return pack(plane, rotation, runs, lengths, runValues, parse(text, wordStart));
            } else {
                plane = number;
                rotation = c == '%' ? 1 : 0;
            }
            number = 0;
            wordStart = position + 1;
        }
        return pack(plane, rotation, runs, lengths, runValues, null);
    }

    private static CodePointTable pack(
            int plane, int rotation, int runs, int[] lengths, int[] runValues, CodePointTable next) {
        char[] starts = new char[runs];
        int allBits = runValues[0];
        for (int i = 1; i < runs; i++) {
            starts[i] = (char) (starts[i - 1] + lengths[i - 1]);
            allBits |= runValues[i];
        }
        int width = (39 - Integer.numberOfLeadingZeros(allBits)) / 8;
        byte[] values = new byte[runs * width];
        for (int i = 0; i < values.length; i++) {
            values[i] = (byte) (runValues[i / width] >> 8 * (width - 1 - i % width));
        }
        return new CodePointTable(plane, rotation, width, starts, values, next);
    }
}
