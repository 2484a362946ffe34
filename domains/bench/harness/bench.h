/* What the C twins share. Each computes the same checksum as the Java program beside it. */
#ifndef BENCH_H
#define BENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* The benchmark. It may be called many times, and gives the same result for the same seed. */
int32_t run(int32_t seed);

/* The harness, which a port calls. */
void bench_measure(int repeats);

/* What a port supplies. */
int64_t bench_nanoseconds(void);
void bench_write(bool error, const char *text);

typedef struct {
    uint32_t state;
} Xorshift;

static inline uint32_t random_next(Xorshift *random) {
    uint32_t x = random->state;
    x ^= x << 13;
    x ^= x >> 17;
    x ^= x << 5;
    random->state = x;
    return x;
}

static inline int32_t random_below(Xorshift *random, uint32_t bound) {
    return (int32_t)((random_next(random) >> 1) % bound);
}

static inline float random_signal(Xorshift *random) {
    return (float)((int32_t)random_next(random) >> 16) / 32768.0f;
}

static inline uint32_t float_bits(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

#endif
