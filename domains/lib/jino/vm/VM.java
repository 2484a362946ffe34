package jino.vm;

import jino.gc.Collector;

/** The operations that the compiler turns into IR instructions, because analyses must see through them. */
@Trusted
public final class VM {
    private VM() {}

    /** The class of an object that is not null. */
    public static native Class<?> classOf(Object object);

    /** The class of a primitive type or {@code void}, by its constant descriptor letter. */
    public static native Class<?> primitiveClass(char descriptor);

    /** A shallow copy of an object that is neither null nor an array. */
    public static native Object copyOf(Object object);

    /** A zeroed array of the same class as {@code array}, which is not null. Checks the length. */
    public static native Object newArrayLike(Object array, int length);

    /** The length of an array of any type that is not null. */
    public static native int lengthOf(Object array);

    /** {@link System#arraycopy}, with all its checks. */
    @Inline
    public static void arraycopy(Object source, int from, Object target, int to, int count) {
        ArrayCopy.copy(source, from, target, to, count);
    }

    /** The identity hash of an object that is not null. */
    public static int identityHash(Object object) {
        return Heap.identityHash(object);
    }

    /** Every string literal in the image. */
    public static native String[] literals();

    /**
     * The row of {@code name} in a table of the system file, or -1. The table's name is a constant. If {@code name} is
     * one too, so is the result, and a task, alarm, resource or import that does not exist fails the build.
     */
    public static native int find(String table, String name);

    /** The names in a table of the system file, as a constant that must not be written. */
    public static native String[] names(String table);

    /** The texts in a table of the system file, as a constant that must not be written. */
    public static native String[] texts(String table);

    /** The numbers in a table of the system file, as a constant that must not be written. */
    public static native long[] numbers(String table);

    /**
     * Whether a string literal of the application contains one of these texts, which are one constant and separated by
     * spaces. Digits and minus signs, as in a width, are skipped. The result is a constant, so it keeps out the code
     * for formats and patterns that the program never writes.
     */
    public static native boolean mentions(String texts);

    /**
     * A data file of the linked JDK, as a constant that must not be written. The path is a constant too: one that starts
     * with {@code lib/}, or one in {@code java.base}, where a star stands for a version number.
     */
    public static native byte[] jdkData(String path);

    /** Reads an element with no null or bounds check. Only for code that owns the array. */
    public static native byte byteAt(byte[] array, int index);

    /** Writes an element with no null or bounds check. Only for code that owns the array. */
    public static native void setByteAt(byte[] array, int index, byte value);

    /** Reads an element of an {@link Untyped} array, with no check. */
    public static native Object objectAt(Object[] array, int index);

    /** Writes an element of an {@link Untyped} array, with no check. */
    public static native void setObjectAt(Object[] array, int index, Object value);

    public static native int floatToBits(float value);

    public static native float bitsToFloat(int bits);

    public static native long doubleToBits(double value);

    public static native double bitsToDouble(long bits);

    /** The correctly rounded square root. */
    public static native double sqrt(double value);

    public static native float abs(float value);

    public static native double abs(double value);

    /** The number of leading zero bits: 32 for zero. */
    public static native int leadingZeros(int value);

    /** The number of trailing zero bits: 32 for zero. */
    public static native int trailingZeros(int value);

    /** Throws {@link OutOfMemoryError} on behalf of the allocation at {@code site}. */
    public static native void raiseOutOfMemory(int site);

    static native void raiseStackOverflow(int site);

    /** The site of this call, for {@link #raiseCopyBounds}. */
    static native int copySite();

    static native void raiseCopyBounds(int site, int index, int length, int problem, Object array);

    /** Fails as {@code Objects.checkIndex} does. Like the two below, it needs no heap unless something catches it. */
    public static native void raiseIndex(int index, int lengthOrZero, int length);

    public static native void raiseTextIndex(int index, int length);

    /** As {@link #raiseTextIndex}, with the message that leaves the length out. */
    public static native void raiseBareTextIndex(int index, int length);

    /** The check of an array access, which needs no heap to fail. The length is not negative. */
    public static native void checkIndex(int index, int length);

    static native void checkNull(Object object);

    /** Whether both are arrays, and no element of the source needs a store check. */
    static native boolean canCopy(Object source, Object target);

    static native void copyElements(Object source, int from, Object target, int to, int count);

    /** The domain's one collector, which is constructed at build time. */
    static native Collector collector();

    /** The same, for calls that are no reason to give the domain a heap. */
    static native Collector collectorWithoutHeap();

    /** Whether the application's methods report to {@link Traces}. A constant. */
    public static native boolean keepsFrames();

    /** The site of this call, for a throwable that exists already. */
    public static native int here();

    /** The site of this call, for {@link #raiseOutOfMemory}. */
    public static native int memorySite();

    /** What {@link #find} comes to when the name is not a constant. */
    static int search(String[] names, String name) {
        for (int row = 0; row < names.length; row++) {
            if (names[row].equals(name)) {
                return row;
            }
        }
        return -1;
    }
}
