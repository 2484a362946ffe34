package jdk.internal.util;

import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import jino.vm.Inline;

/** What the JDK's collections and {@code Arrays} ask of this class, as plain loops. */
public final class ArraysSupport {
    public static final int SOFT_MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

    public static final int LOG2_ARRAY_BYTE_INDEX_SCALE = 0;
    public static final int LOG2_ARRAY_CHAR_INDEX_SCALE = 1;
    public static final int LOG2_ARRAY_SHORT_INDEX_SCALE = 1;
    public static final int LOG2_ARRAY_INT_INDEX_SCALE = 2;
    public static final int LOG2_ARRAY_FLOAT_INDEX_SCALE = 2;
    public static final int LOG2_ARRAY_LONG_INDEX_SCALE = 3;
    public static final int LOG2_ARRAY_DOUBLE_INDEX_SCALE = 3;

    private ArraysSupport() {}

    /** A length that overflows becomes one that no heap can hold. */
    public static int newLength(int oldLength, int leastGrowth, int preferredGrowth) {
        int length = oldLength + Math.max(leastGrowth, preferredGrowth);
        return length < 0 ? SOFT_MAX_ARRAY_LENGTH : length;
    }

    public static int mismatch(boolean[] a, boolean[] b, int count) { return mismatch(a, 0, b, 0, count); }
    public static int mismatch(byte[] a, byte[] b, int count) { return mismatch(a, 0, b, 0, count); }
    public static int mismatch(char[] a, char[] b, int count) { return mismatch(a, 0, b, 0, count); }
    public static int mismatch(short[] a, short[] b, int count) { return mismatch(a, 0, b, 0, count); }
    public static int mismatch(int[] a, int[] b, int count) { return mismatch(a, 0, b, 0, count); }
    public static int mismatch(long[] a, long[] b, int count) { return mismatch(a, 0, b, 0, count); }
    public static int mismatch(float[] a, float[] b, int count) { return mismatch(a, 0, b, 0, count); }
    public static int mismatch(double[] a, double[] b, int count) { return mismatch(a, 0, b, 0, count); }

    public static int mismatch(boolean[] a, int aFrom, boolean[] b, int bFrom, int count) {
        for (int i = 0; i < count; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return -1;
    }

    public static int mismatch(byte[] a, int aFrom, byte[] b, int bFrom, int count) {
        for (int i = 0; i < count; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return -1;
    }

    public static int mismatch(char[] a, int aFrom, char[] b, int bFrom, int count) {
        for (int i = 0; i < count; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return -1;
    }

    public static int mismatch(short[] a, int aFrom, short[] b, int bFrom, int count) {
        for (int i = 0; i < count; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return -1;
    }

    public static int mismatch(int[] a, int aFrom, int[] b, int bFrom, int count) {
        for (int i = 0; i < count; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return -1;
    }

    public static int mismatch(long[] a, int aFrom, long[] b, int bFrom, int count) {
        for (int i = 0; i < count; i++) if (a[aFrom + i] != b[bFrom + i]) return i;
        return -1;
    }

    public static int mismatch(float[] a, int aFrom, float[] b, int bFrom, int count) {
        for (int i = 0; i < count; i++) if (Float.compare(a[aFrom + i], b[bFrom + i]) != 0) return i;
        return -1;
    }

    public static int mismatch(double[] a, int aFrom, double[] b, int bFrom, int count) {
        for (int i = 0; i < count; i++) if (Double.compare(a[aFrom + i], b[bFrom + i]) != 0) return i;
        return -1;
    }

    public static int hashCode(byte[] array, int from, int count, int hash) {
        for (int i = 0; i < count; i++) hash = 31 * hash + array[from + i];
        return hash;
    }

    public static int hashCode(char[] array, int from, int count, int hash) {
        for (int i = 0; i < count; i++) hash = 31 * hash + array[from + i];
        return hash;
    }

    public static int hashCode(short[] array, int from, int count, int hash) {
        for (int i = 0; i < count; i++) hash = 31 * hash + array[from + i];
        return hash;
    }

    public static int hashCode(int[] array, int from, int count, int hash) {
        for (int i = 0; i < count; i++) hash = 31 * hash + array[from + i];
        return hash;
    }

    public static int hashCode(Object[] array, int from, int count, int hash) {
        for (int i = 0; i < count; i++) hash = 31 * hash + Objects.hashCode(array[from + i]);
        return hash;
    }

    /** JDK 21's one entry to the hashes above. The array's class tells what {@code elementType} would. */
    @Inline
    public static int vectorizedHashCode(Object array, int from, int count, int hash, int elementType) {
        if (array instanceof byte[] bytes) return hashCode(bytes, from, count, hash);
        if (array instanceof char[] chars) return hashCode(chars, from, count, hash);
        if (array instanceof short[] shorts) return hashCode(shorts, from, count, hash);
        return hashCode((int[]) array, from, count, hash);
    }

    public static <T> T[] reverse(T[] array) {
        for (int low = 0, high = array.length - 1; low < high; low++, high--) {
            T moved = array[low];
            array[low] = array[high];
            array[high] = moved;
        }
        return array;
    }

    public static <T> T[] toArrayReversed(Collection<?> elements, T[] target) {
        T[] reversed = reverse(elements.toArray(Arrays.copyOf(target, 0)));
        return Arrays.asList(reversed).toArray(target);
    }
}
