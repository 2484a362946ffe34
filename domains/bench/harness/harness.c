/* Times a C twin, and prints what Harness.java prints. */
#include "bench.h"

static volatile int32_t seed = 0x2545f491;

static void print(bool error, const char *label, int64_t value) {
    char text[22];
    char *first = text + sizeof text;
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    *--first = '\0';
    *--first = '\n';
    do {
        *--first = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude != 0);
    if (value < 0) {
        *--first = '-';
    }
    bench_write(error, label);
    bench_write(error, first);
}

void bench_measure(int repeats) {
    int32_t checksum = 0;
    int64_t best = INT64_MAX;
    for (int i = 0; i < repeats; i++) {
        int64_t start = bench_nanoseconds();
        checksum = run(seed);
        int64_t elapsed = bench_nanoseconds() - start;
        best = elapsed < best ? elapsed : best;
    }
    print(false, "checksum=", checksum);
    print(true, "nanoseconds=", best);
}
