/* The twin of Filter.java. */
#include "bench.h"

enum { TAPS = 32, SECTIONS = 4, BLOCK = 128, BLOCKS = 200 };

typedef struct {
    int16_t coefficients[TAPS];
    int16_t history[TAPS];
    int newest;
} Fir;

typedef struct {
    float b0, b1, b2, a1, a2;
    float state1, state2;
} Biquad;

static int16_t fir_step(Fir *fir, int16_t sample) {
    fir->newest = (fir->newest == 0 ? TAPS : fir->newest) - 1;
    fir->history[fir->newest] = sample;
    const int16_t *coefficient = fir->coefficients;
    int32_t sum = 0;
    for (int i = fir->newest; i < TAPS; i++) {
        sum += *coefficient++ * fir->history[i];
    }
    for (int i = 0; i < fir->newest; i++) {
        sum += *coefficient++ * fir->history[i];
    }
    return (int16_t)(sum >> 15);
}

static void biquad_process(Biquad *restrict biquad, float *restrict block, size_t length) {
    for (size_t i = 0; i < length; i++) {
        float in = block[i];
        float out = biquad->b0 * in + biquad->state1;
        biquad->state1 = biquad->b1 * in - biquad->a1 * out + biquad->state2;
        biquad->state2 = biquad->b2 * in - biquad->a2 * out;
        block[i] = out;
    }
}

int32_t run(int32_t seed) {
    Xorshift random = {seed};
    Fir fir = {0};
    for (int i = 0; i < TAPS; i++) {
        fir.coefficients[i] = (int16_t)(random_below(&random, 2048) - 1024);
    }
    Biquad sections[SECTIONS];
    for (int i = 0; i < SECTIONS; i++) {
        sections[i] = (Biquad){.b0 = 0.25f, .b1 = 0.5f, .b2 = 0.25f, .a1 = random_signal(&random) / 2, .a2 = 0.25f};
    }
    float block[BLOCK];
    uint32_t checksum = 0;
    for (int n = 0; n < BLOCKS; n++) {
        for (int i = 0; i < BLOCK; i++) {
            block[i] = fir_step(&fir, (int16_t)random_next(&random));
        }
        for (int i = 0; i < SECTIONS; i++) {
            biquad_process(&sections[i], block, BLOCK);
        }
        for (int i = 0; i < BLOCK; i++) {
            checksum = 31 * checksum + (uint32_t)(int32_t)block[i];
        }
    }
    return (int32_t)checksum;
}
