package jino.patch;

import java.lang.reflect.Array;
import jino.vm.Inline;
import jino.vm.Replaces;
import jino.vm.VM;

/** Copies reference arrays without a detour through their classes. */
@Replaces("java.util.Arrays")
final class ArraysPatch {
    public static Object[] copyOf(Object[] original, int length) {
        return copyInto(original, 0, (Object[]) VM.newArrayLike(requireArray(original), length));
    }

    public static Object[] copyOfRange(Object[] original, int from, int to) {
        return copyInto(original, from, (Object[]) VM.newArrayLike(requireArray(original), rangeLength(from, to)));
    }

    /** Expanded in its callers, most of which name {@code Object[].class}. */
    @Inline
    public static Object[] copyOf(Object[] original, int length, Class<?> type) {
        Object copy = type == Object[].class ? new Object[length] : Array.newInstance(type.getComponentType(), length);
        return copyInto(original, 0, (Object[]) copy);
    }

    private static Object[] requireArray(Object[] array) {
        if (array == null) {
            throw new NullPointerException();
        }
        return array;
    }

    private static int rangeLength(int from, int to) {
        if (to - from < 0) {
            throw new IllegalArgumentException(from + " > " + to);
        }
        return to - from;
    }

    @Inline
    private static Object[] copyInto(Object[] original, int from, Object[] copy) {
        System.arraycopy(original, from, copy, 0, Math.min(original.length - from, copy.length));
        return copy;
    }
}
