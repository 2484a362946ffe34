/* The twin of Fft.java. */
#include "bench.h"

enum { POINTS = 256, BLOCKS = 250 };

static const float STEP_COS = 0.9996988f, STEP_SIN = 0.024541229f;

static float cosines[POINTS / 2], sines[POINTS / 2];

static void fill_tables(void) {
    cosines[0] = 1;
    for (int i = 1; i < POINTS / 2; i++) {
        cosines[i] = cosines[i - 1] * STEP_COS - sines[i - 1] * STEP_SIN;
        sines[i] = sines[i - 1] * STEP_COS + cosines[i - 1] * STEP_SIN;
    }
}

static void swap(float *values, int i, int j) {
    float swapped = values[i];
    values[i] = values[j];
    values[j] = swapped;
}

static void reorder(float *real, float *imaginary) {
    for (int i = 1, reversed = 0; i < POINTS; i++) {
        int bit = POINTS / 2;
        for (; reversed & bit; bit >>= 1) {
            reversed ^= bit;
        }
        reversed |= bit;
        if (i < reversed) {
            swap(real, i, reversed);
            swap(imaginary, i, reversed);
        }
    }
}

static void transform(float *restrict real, float *restrict imaginary) {
    reorder(real, imaginary);
    for (int half = 1, stride = POINTS / 2; half < POINTS; half *= 2, stride /= 2) {
        for (int k = 0; k < half; k++) {
            float c = cosines[k * stride], s = sines[k * stride];
            for (int even = k; even < POINTS; even += 2 * half) {
                int odd = even + half;
                float turned_real = real[odd] * c + imaginary[odd] * s;
                float turned_imaginary = imaginary[odd] * c - real[odd] * s;
                real[odd] = real[even] - turned_real;
                imaginary[odd] = imaginary[even] - turned_imaginary;
                real[even] += turned_real;
                imaginary[even] += turned_imaginary;
            }
        }
    }
}

int32_t run(int32_t seed) {
    static float real[POINTS], imaginary[POINTS];
    Xorshift random = {seed};
    fill_tables();
    uint32_t checksum = 0;
    for (int block = 0; block < BLOCKS; block++) {
        for (int i = 0; i < POINTS; i++) {
            real[i] = random_signal(&random);
            imaginary[i] = 0;
        }
        transform(real, imaginary);
        int strongest = 0;
        float peak = 0;
        for (int i = 1; i < POINTS / 2; i++) {
            float power = real[i] * real[i] + imaginary[i] * imaginary[i];
            if (power > peak) {
                peak = power;
                strongest = i;
            }
        }
        checksum = 31 * checksum + strongest + float_bits(peak);
    }
    return (int32_t)checksum;
}
