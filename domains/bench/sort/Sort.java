package bench;

/** Quicksort with insertion sort for short runs, then binary searches in the result. */
public final class Sort {
    private static final int COUNT = 2000;
    private static final int ROUNDS = 20;
    private static final int SHORT_RUN = 12;

    private Sort() {}

    public static void main(String[] args) {
        Harness.measure(args, Sort::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        int[] values = new int[COUNT];
        int checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < values.length; i++) {
                values[i] = random.below(100_000);
            }
            quicksort(values, 0, values.length - 1);
            for (int i = 0; i < COUNT / 2; i++) {
                checksum = 31 * checksum + rank(values, random.below(100_000));
            }
        }
        return checksum;
    }

    private static void quicksort(int[] values, int first, int last) {
        while (last - first > SHORT_RUN) {
            int pivot = values[(first + last) >>> 1];
            int left = first;
            int right = last;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    int swapped = values[left];
                    values[left++] = values[right];
                    values[right--] = swapped;
                }
            }
            quicksort(values, first, right);
            first = left;
        }
        insertionSort(values, first, last);
    }

    private static void insertionSort(int[] values, int first, int last) {
        for (int i = first + 1; i <= last; i++) {
            int value = values[i];
            int hole = i;
            for (; hole > first && values[hole - 1] > value; hole--) {
                values[hole] = values[hole - 1];
            }
            values[hole] = value;
        }
    }

    /** How many values are less than the key. */
    private static int rank(int[] values, int key) {
        int low = 0;
        int high = values.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
