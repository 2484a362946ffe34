package java.lang;

import jino.vm.Cold;
import jino.vm.VM;

/** The range checks of strings and builders, with the JVM's messages. */
final class Bounds {
    private Bounds() {}

    static void checkIndex(int index, int length) {
        if (index < 0 || index >= length) {
            VM.raiseTextIndex(index, length);
        }
    }

    /** Checks a position between characters, which may be the end. */
    static void checkOffset(int offset, int length) {
        if (offset < 0 || offset > length) {
            throw new StringIndexOutOfBoundsException("offset " + offset + ", length " + length);
        }
    }

    static void checkCount(int offset, int count, int length) {
        if ((offset | count) < 0 || offset > length - count) {
            throw failure("offset ", offset, ", count ", count, length);
        }
    }

    /** Checks a range, whose first position the message calls {@code label}. */
    static void checkRange(String label, int start, int end, int length) {
        if (start < 0 || start > end || end > length) {
            throw failure(label, start, ", end ", end, length);
        }
    }

    /** Checks a range of an argument, for which the JVM throws the more general class. */
    static void checkArgumentRange(int start, int end, int length) {
        if (start < 0 || start > end || end > length) {
            throw new IndexOutOfBoundsException(describe("start ", start, ", end ", end, length));
        }
    }

    @Cold
    private static StringIndexOutOfBoundsException failure(String label, int a, String nextLabel, int b, int length) {
        return new StringIndexOutOfBoundsException(describe(label, a, nextLabel, b, length));
    }

    @Cold
    private static String describe(String label, int a, String nextLabel, int b, int length) {
        return label + a + nextLabel + b + ", length " + length;
    }
}
