package jino.patch;

import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.LongBinaryOperator;
import jino.vm.Original;
import jino.vm.Replaces;

/** Accumulates from left to right. */
@Replaces("java.util.Arrays")
final class ParallelPrefixPatch {
    @Original
    static native void rangeCheck(int length, int from, int to);

    public static void parallelPrefix(Object[] array, BinaryOperator<Object> operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(Object[] array, int from, int to, BinaryOperator<Object> operator) {
        Objects.requireNonNull(operator);
        rangeCheck(array.length, from, to);
        for (int i = from; i < to - 1; i++) {
            array[i + 1] = operator.apply(array[i], array[i + 1]);
        }
    }

    public static void parallelPrefix(int[] array, IntBinaryOperator operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(int[] array, int from, int to, IntBinaryOperator operator) {
        Objects.requireNonNull(operator);
        rangeCheck(array.length, from, to);
        for (int i = from; i < to - 1; i++) {
            array[i + 1] = operator.applyAsInt(array[i], array[i + 1]);
        }
    }

    public static void parallelPrefix(long[] array, LongBinaryOperator operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(long[] array, int from, int to, LongBinaryOperator operator) {
        Objects.requireNonNull(operator);
        rangeCheck(array.length, from, to);
        for (int i = from; i < to - 1; i++) {
            array[i + 1] = operator.applyAsLong(array[i], array[i + 1]);
        }
    }

    public static void parallelPrefix(double[] array, DoubleBinaryOperator operator) {
        parallelPrefix(array, 0, array.length, operator);
    }

    public static void parallelPrefix(double[] array, int from, int to, DoubleBinaryOperator operator) {
        Objects.requireNonNull(operator);
        rangeCheck(array.length, from, to);
        for (int i = from; i < to - 1; i++) {
            array[i + 1] = operator.applyAsDouble(array[i], array[i + 1]);
        }
    }
}
