/* Runs a C twin on the host. The optional argument is the number of repeats. */
#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "bench.h"

int64_t bench_nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

void bench_write(bool error, const char *text) {
    fputs(text, error ? stderr : stdout);
}

int main(int argc, char **argv) {
    bench_measure(argc > 1 ? atoi(argv[1]) : 1);
    return 0;
}
