/* The twin of Sort.java. */
#include "bench.h"

enum { COUNT = 2000, ROUNDS = 20, SHORT_RUN = 12 };

static void insertion_sort(int32_t *values, int first, int last) {
    for (int i = first + 1; i <= last; i++) {
        int32_t value = values[i];
        int hole = i;
        for (; hole > first && values[hole - 1] > value; hole--) {
            values[hole] = values[hole - 1];
        }
        values[hole] = value;
    }
}

static void quicksort(int32_t *values, int first, int last) {
    while (last - first > SHORT_RUN) {
        int32_t pivot = values[(unsigned)(first + last) / 2];
        int left = first, right = last;
        while (left <= right) {
            while (values[left] < pivot) {
                left++;
            }
            while (values[right] > pivot) {
                right--;
            }
            if (left <= right) {
                int32_t swapped = values[left];
                values[left++] = values[right];
                values[right--] = swapped;
            }
        }
        quicksort(values, first, right);
        first = left;
    }
    insertion_sort(values, first, last);
}

static size_t rank(const int32_t *values, size_t count, int32_t key) {
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (values[middle] < key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

int32_t run(int32_t seed) {
    static int32_t values[COUNT];
    Xorshift random = {seed};
    uint32_t checksum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < COUNT; i++) {
            values[i] = random_below(&random, 100000);
        }
        quicksort(values, 0, COUNT - 1);
        for (int i = 0; i < COUNT / 2; i++) {
            checksum = 31 * checksum + (uint32_t)rank(values, COUNT, random_below(&random, 100000));
        }
    }
    return (int32_t)checksum;
}
