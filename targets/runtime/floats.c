/*
 * The exact operations that Java needs from a C library on a board, in integer arithmetic. The library's
 * own are slower, and bring errno with its kilobyte of data.
 */

#include <stdint.h>

#define FRACTION_BITS 52
#define BIAS 1023
#define HIDDEN_BIT (UINT64_C(1) << FRACTION_BITS)
#define SIGN_BIT (UINT64_C(1) << 63)
#define INFINITY_BITS (UINT64_C(0x7FF) << FRACTION_BITS)
#define NAN_BITS (INFINITY_BITS | HIDDEN_BIT >> 1)

typedef union {
    double value;
    uint64_t bits;
} pun;

/* The significand of a positive finite number with its top bit at HIDDEN_BIT, and the biased exponent. */
static uint64_t unpack(uint64_t bits, int *exponent) {
    *exponent = (int)(bits >> FRACTION_BITS);
    if (*exponent != 0) {
        return (bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
    }
    for (*exponent = 1; bits < HIDDEN_BIT; bits <<= 1) {
        --*exponent;
    }
    return bits;
}

static uint32_t high_product(uint32_t a, uint32_t b) {
    return (uint32_t)((uint64_t)a * b >> 32);
}

/* The square root of m * 2^52 to the nearest integer, for m from 2^52 up to 2^54. */
static uint64_t rounded_root(uint64_t m) {
    /* Newton's method for y = 1 / sqrt(x), from a straight line. x has 30 fraction bits and y has 31. */
    uint32_t x = (uint32_t)(m >> 22);
    uint32_t y = 0x88000000u - high_product(x, 0x4D000000u);
    for (int step = 0; step < 4; step++) {
        uint32_t square = high_product(high_product(x, y) << 2, y);
        y = high_product(y, 0xC0000000u - square) << 1;
    }
    /* One step on the root itself doubles its 28 good bits. */
    uint32_t half = high_product(x, y) << 1;
    int64_t error = (int64_t)((m << 8) - (uint64_t)half * half);
    uint64_t root = ((uint64_t)half << 22) + (uint64_t)(error / 256 * (int64_t)y / (INT64_C(1) << 32));
    /* The remainder is small, so its low 64 bits are exact. */
    int64_t remainder = (int64_t)((m << FRACTION_BITS) - root * root);
    for (; remainder > (int64_t)root; root++) {
        remainder -= (int64_t)(2 * root + 1);
    }
    for (; remainder <= -(int64_t)root; root--) {
        remainder += (int64_t)(2 * root - 1);
    }
    return root;
}

double sqrt(double value) {
    uint64_t bits = (pun){value}.bits;
    if (bits << 1 == 0 || bits == INFINITY_BITS) {
        return value;
    }
    if (bits > INFINITY_BITS) {
        return (pun){.bits = NAN_BITS}.value;
    }
    int exponent;
    uint64_t m = unpack(bits, &exponent);
    exponent += BIAS;
    uint64_t root = rounded_root(exponent & 1 ? m << 1 : m);
    return (pun){.bits = ((uint64_t)(exponent / 2 - 1) << FRACTION_BITS) + root}.value;
}

/* A double has enough bits that rounding twice does no harm. */
float sqrtf(float value) {
    return (float)sqrt(value);
}

double fmod(double dividend, double divisor) {
    uint64_t sign = (pun){dividend}.bits & SIGN_BIT;
    uint64_t a = (pun){dividend}.bits & ~SIGN_BIT, b = (pun){divisor}.bits & ~SIGN_BIT;
    if (a >= INFINITY_BITS || b > INFINITY_BITS || b == 0) {
        return (pun){.bits = NAN_BITS}.value;
    }
    if (a < b) {
        return dividend;
    }
    int exponent, target;
    a = unpack(a, &exponent);
    b = unpack(b, &target);
    for (;; exponent--, a <<= 1) {
        a -= a >= b ? b : 0;
        if (a == 0) {
            return (pun){.bits = sign}.value;
        }
        if (exponent == target) {
            break;
        }
    }
    for (; a < HIDDEN_BIT && exponent > 1; exponent--) {
        a <<= 1;
    }
    for (; exponent < 1; exponent++) {
        a >>= 1;
    }
    return (pun){.bits = sign | (((uint64_t)(exponent - 1) << FRACTION_BITS) + a)}.value;
}

float fmodf(float dividend, float divisor) {
    return (float)fmod(dividend, divisor);
}

/* Java's conversions: NaN becomes zero, and what does not fit the nearest number that does. */
int32_t jino_double_bits_to_int(uint64_t bits) {
    int power = (int)(bits >> FRACTION_BITS & 0x7FF) - BIAS;
    uint32_t flip = -(uint32_t)(bits >> 63);
    if ((unsigned)power < 31) {
        uint32_t magnitude = ((uint32_t)(bits >> 21) | 0x80000000u) >> (31 - power);
        return (int32_t)((magnitude ^ flip) - flip);
    }
    return power < 0 || (bits & ~SIGN_BIT) > INFINITY_BITS ? 0 : (int32_t)(INT32_MAX ^ flip);
}

int64_t jino_double_bits_to_long(uint64_t bits) {
    int power = (int)(bits >> FRACTION_BITS & 0x7FF) - BIAS;
    uint64_t flip = -(bits >> 63);
    if ((unsigned)power < 63) {
        uint64_t magnitude = (bits << 11 | SIGN_BIT) >> (63 - power);
        return (int64_t)((magnitude ^ flip) - flip);
    }
    return power < 0 || (bits & ~SIGN_BIT) > INFINITY_BITS ? 0 : (int64_t)(INT64_MAX ^ flip);
}

/* The double need not be exact for a denormal, which gives zero either way. */
int64_t jino_float_bits_to_long(uint32_t bits) {
    uint32_t magnitude = bits & 0x7FFFFFFF, rebias = magnitude < 0x7F800000 ? BIAS - 127 : 0x7FF - 0xFF;
    uint64_t widened = ((uint64_t)magnitude << 29) + ((uint64_t)rebias << FRACTION_BITS);
    return jino_double_bits_to_long(widened | (uint64_t)(bits ^ magnitude) << 32);
}
