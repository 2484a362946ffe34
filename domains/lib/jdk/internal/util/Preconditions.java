package jdk.internal.util;

import java.util.function.BiFunction;
import jino.vm.Cold;
import jino.vm.VM;

/** The range checks behind {@code Objects}. A formatter only selects the exception's class; it is never called. */
public final class Preconditions {
    public static final BiFunction<String, Object, Object> AIOOBE_FORMATTER = (check, arguments) -> null;
    public static final BiFunction<String, Object, Object> SIOOBE_FORMATTER = (check, arguments) -> null;
    public static final BiFunction<String, Object, Object> IOOBE_FORMATTER = null;

    private Preconditions() {}

    public static int checkIndex(int index, int length, BiFunction<?, ?, ?> formatter) {
        if (index < 0 || index >= length) {
            if (formatter == null) {
                VM.raiseIndex(index, Math.max(length, 0), length);
            }
            throw badIndex(index, length, formatter);
        }
        return index;
    }

    public static int checkFromToIndex(int from, int to, int length, BiFunction<?, ?, ?> formatter) {
        if (from < 0 || from > to || to > length) {
            throw failure("Range [" + from + ", " + to + ") out of bounds for length " + length, formatter);
        }
        return from;
    }

    public static int checkFromIndexSize(int from, int size, int length, BiFunction<?, ?, ?> formatter) {
        if ((from | size | length) < 0 || size > length - from) {
            throw failure(
                    "Range [" + from + ", " + from + " + " + size + ") out of bounds for length " + length, formatter);
        }
        return from;
    }

    public static long checkIndex(long index, long length, BiFunction<?, ?, ?> formatter) {
        if (index < 0 || index >= length) {
            throw failure("Index " + index + " out of bounds for length " + length, formatter);
        }
        return index;
    }

    public static long checkFromToIndex(long from, long to, long length, BiFunction<?, ?, ?> formatter) {
        if (from < 0 || from > to || to > length) {
            throw failure("Range [" + from + ", " + to + ") out of bounds for length " + length, formatter);
        }
        return from;
    }

    public static long checkFromIndexSize(long from, long size, long length, BiFunction<?, ?, ?> formatter) {
        if ((from | size | length) < 0 || size > length - from) {
            throw failure(
                    "Range [" + from + ", " + from + " + " + size + ") out of bounds for length " + length, formatter);
        }
        return from;
    }

    @Cold
    private static IndexOutOfBoundsException badIndex(int index, int length, BiFunction<?, ?, ?> formatter) {
        return failure("Index " + index + " out of bounds for length " + length, formatter);
    }

    @Cold
    private static IndexOutOfBoundsException failure(String message, BiFunction<?, ?, ?> formatter) {
        if (formatter == null) {
            return new IndexOutOfBoundsException(message);
        }
        return formatter == AIOOBE_FORMATTER
                ? new ArrayIndexOutOfBoundsException(message)
                : new StringIndexOutOfBoundsException(message);
    }
}
