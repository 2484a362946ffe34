package jino.patch;

import jino.vm.JavaName;
import jino.vm.Original;
import jino.vm.Replaces;

/** Sorts primitives in place: no buffer for merging, and no table of 65,536 counts. Ints get a far smaller sort. */
@Replaces("java.util.DualPivotQuicksort")
final class DualPivotQuicksortPatch {
    private static final int SHORT_RANGE = 12;

    @JavaName("java.util.DualPivotQuicksort$Sorter")
    static final class Sorter {}

    @Original static native void insertionSort(int[] array, int low, int high);
    @Original static native void heapSort(int[] array, int low, int high);
    @Original static native void sort(char[] array, int depthBits, int low, int high);
    @Original static native void sort(short[] array, int depthBits, int low, int high);

    static void sort(char[] array, int low, int high) { sort(array, 0, low, high); }
    static void sort(short[] array, int low, int high) { sort(array, 0, low, high); }
    static boolean tryMergeRuns(Sorter sorter, long[] array, int low, int size) { return false; }
    static boolean tryMergeRuns(Sorter sorter, float[] array, int low, int size) { return false; }
    static boolean tryMergeRuns(Sorter sorter, double[] array, int low, int size) { return false; }

    static void sort(int[] array, int parallelism, int low, int high) {
        introsort(array, low, high, 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(high - low)));
    }

    /** Quicksort that recurses into the smaller part, and turns to heapsort once {@code depth} splits are used up. */
    private static void introsort(int[] array, int low, int high, int depth) {
        while (high - low > SHORT_RANGE) {
            if (--depth < 0) {
                heapSort(array, low, high);
                return;
            }
            int split = splitAroundMedian(array, low, high);
            if (split - low < high - split) {
                introsort(array, low, split, depth);
                low = split;
            } else {
                introsort(array, split, high, depth);
                high = split;
            }
        }
        insertionSort(array, low, high);
    }

    /** Hoare's partition. Nothing before the result is greater than anything from it on. */
    private static int splitAroundMedian(int[] array, int low, int high) {
        int first = array[low];
        int last = array[high - 1];
        int pivot = Math.max(Math.min(first, last), Math.min(Math.max(first, last), array[low + high >>> 1]));
        for (int left = low, right = high - 1; ; left++, right--) {
            while (array[left] < pivot) {
                left++;
            }
            while (array[right] > pivot) {
                right--;
            }
            if (left >= right) {
                return left;
            }
            int moved = array[left];
            array[left] = array[right];
            array[right] = moved;
        }
    }
}
