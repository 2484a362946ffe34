/*
 * Arithmetic on doubles and longs, in front of libgcc's. The linker sends the C compiler's calls here and to thumb2.S.
 *
 * Addition is here for its result: GCC's routine for Thumb-2 keeps one bit too few when the smaller operand is shifted
 * by exactly 33 places and the sum then loses its leading bit. The rest is here for speed. It takes the common operands
 * and leaves the others to libgcc, or all of them in an image that is optimised for size.
 */

#include <stdbool.h>
#include <stdint.h>

#if defined(__thumb2__) && !defined(__OPTIMIZE_SIZE__)
#define QUICK 1
#else
#define QUICK 0
#define jino_careful_dadd __wrap___aeabi_dadd
#endif

#define SIGN (UINT64_C(1) << 63)
#define HIDDEN_BIT (UINT64_C(1) << 52)
#define BIAS 1023

/* These routines take doubles in integer registers, whatever the floating-point ABI. */
uint64_t __real___aeabi_dadd(uint64_t a, uint64_t b);
uint64_t __real___aeabi_dmul(uint64_t a, uint64_t b);
uint64_t __real___aeabi_ddiv(uint64_t a, uint64_t b);
uint64_t __real___aeabi_i2d(int32_t value);

static int exponent_of(uint64_t bits) {
    return (int)(bits >> 52) & 0x7FF;
}

/* The first part is added exactly. */
__attribute__((noinline)) static uint64_t add_in_two_parts(uint64_t large, uint64_t small) {
    uint64_t head = small >> 32 << 32;
    if (head << 1 == 0 && exponent_of(large) == 34) {
        /* This is less than half a place. It counts only below a power of two, where places are half as wide. */
        return large - ((large ^ small) >> 63 && large << 12 == 0 && (uint32_t)small > 0x80000000u);
    }
    uint64_t sum = __real___aeabi_dadd(large, head);
    if (__real___aeabi_dadd(sum, large ^ SIGN) != head) {
        /* An inexact sum has kept its leading bit. */
        return __real___aeabi_dadd(large, small);
    }
    return __real___aeabi_dadd(sum, __real___aeabi_dadd(small, head ^ SIGN));
}

uint64_t jino_careful_dadd(uint64_t a, uint64_t b) {
    int distance = exponent_of(a) - exponent_of(b);
    /* A denormal is shifted by one place less than its exponent says. */
    if ((unsigned)(__builtin_abs(distance) - 33) > 1) {
        return __real___aeabi_dadd(a, b);
    }
    return distance > 0 ? add_in_two_parts(a, b) : add_in_two_parts(b, a);
}

#if !QUICK
uint64_t __wrap___aeabi_dsub(uint64_t a, uint64_t b) {
    return __wrap___aeabi_dadd(a, b ^ SIGN);
}

uint64_t __wrap___aeabi_dmul(uint64_t a, uint64_t b) {
    return __real___aeabi_dmul(a, b);
}
#endif

static uint32_t high_product(uint32_t a, uint32_t b) {
    return (uint32_t)((uint64_t)a * b >> 32);
}

/* At most 2^63 / (d + 1), with 28 good bits, for d from 2^31. */
static uint32_t reciprocal(uint32_t d) {
    uint32_t r = UINT32_MAX / ((d >> 16) + 1) << 15;
    uint64_t shortfall = SIGN - (uint64_t)r * d - r;
    return r + (high_product(r, (uint32_t)(shortfall >> 18)) >> 13);
}

uint64_t __wrap___aeabi_ddiv(uint64_t a, uint64_t b) {
    /* With these exponents the quotient is normal, and is never halfway between two doubles. */
    if (!QUICK || ((unsigned)(exponent_of(a) - 0x300) | (unsigned)(exponent_of(b) - 0x300)) >= 0x200) {
        return __real___aeabi_ddiv(a, b);
    }
    uint32_t sign_and_exponent = (uint32_t)(a >> 52) - (uint32_t)(b >> 52) + BIAS - 1;
    uint64_t rest = a % HIDDEN_BIT | HIDDEN_BIT, divisor = b % HIDDEN_BIT | HIDDEN_BIT;
    if (rest < divisor) {
        rest += rest;
        sign_and_exponent--;
    }

    /* Two digits, of 27 bits each. An estimate is less than three too small, so the remainder fits its 64 bits. */
    uint32_t r = reciprocal((uint32_t)(divisor >> 21));
    uint32_t upper = high_product((uint32_t)(rest >> 23), r) >> 3;
    rest = (rest << 26) - upper * divisor;
    uint32_t lower = high_product((uint32_t)(rest >> 23), r) >> 2;
    for (rest = (rest << 27) - lower * divisor; rest >= divisor; rest -= divisor) {
        lower++;
    }
    /* The leading bit adds one to the exponent. */
    return ((uint64_t)sign_and_exponent << 52) + ((uint64_t)upper << 26) + (lower + 1) / 2;
}

uint64_t __wrap___aeabi_i2d(int32_t value) {
    if (!QUICK) {
        return __real___aeabi_i2d(value);
    }
    if (value == 0) {
        return 0;
    }
    uint32_t magnitude = value < 0 ? -(uint32_t)value : (uint32_t)value, places = (uint32_t)__builtin_clz(magnitude);
    magnitude <<= places;
    uint32_t high = ((uint32_t)value & 0x80000000u) + ((BIAS + 30 - places) << 20) + (magnitude >> 11);
    return (uint64_t)high << 32 | magnitude << 21;
}

/* Whether the number is finite. It reads only the high word. */
static bool is_finite(uint64_t bits) {
    return (uint32_t)(bits >> 32) << 1 < 0xFFE00000u;
}

/* Finite numbers are ordered as their bits are, backwards if one is negative, apart from the two zeros. */
#define COMPARISON(name, operator) \
    int __real___aeabi_dcmp##name(uint64_t a, uint64_t b); \
    int __wrap___aeabi_dcmp##name(uint64_t a, uint64_t b) { \
        if (QUICK && is_finite(a) && is_finite(b)) { \
            uint32_t both = (uint32_t)((a | b) >> 32); \
            if (both < 0x80000000u) return a operator b; \
            if (both > 0x80000000u) return b operator a; \
        } \
        return __real___aeabi_dcmp##name(a, b); \
    }

COMPARISON(eq, ==)
COMPARISON(lt, <)
COMPARISON(le, <=)
COMPARISON(gt, >)
COMPARISON(ge, >=)

#ifdef __ARM_FEATURE_IDIV

/* Divides by a word whose top bit is set, in two digits of 16 bits. The quotient must fit a word. */
__attribute__((noinline)) static uint32_t divide_words(uint32_t high, uint32_t low, uint32_t divisor) {
    for (int digits = 2; digits > 0; digits--) {
        uint32_t digit = high / (divisor >> 16), excess = digit * (divisor & 0xFFFF);
        high = (high - digit * (divisor >> 16)) << 16 | low >> 16;
        for (bool has_carried = false; !has_carried && high < excess; digit--) {
            has_carried = __builtin_add_overflow(high, divisor, &high);
        }
        high -= excess;
        low = low << 16 | digit;
    }
    return low;
}

/* It is a third of the size of libgcc's, which it replaces. */
uint64_t __udivmoddi4(uint64_t dividend, uint64_t divisor, uint64_t *remainder) {
    uint32_t high = (uint32_t)(dividend >> 32), low = (uint32_t)dividend, top = (uint32_t)(divisor >> 32);
    uint64_t quotient;
    if (top == 0) {
        uint32_t word = (uint32_t)divisor, places = (uint32_t)__builtin_clz(word);
        uint32_t rest = high % word << places | low >> 1 >> (31 - places);
        quotient = (uint64_t)(high / word) << 32 | divide_words(rest, low << places, word << places);
    } else {
        /* The divisor's leading 32 bits give the quotient, or one more. */
        uint32_t places = (uint32_t)__builtin_clz(top);
        top = top << places | (uint32_t)divisor >> 1 >> (31 - places);
        uint32_t estimate = divide_words(high >> 1, high << 31 | low >> 1, top) >> (31 - places);
        estimate -= estimate != 0;
        quotient = estimate + (dividend - estimate * divisor >= divisor);
    }
    if (remainder != 0) {
        *remainder = dividend - quotient * divisor;
    }
    return quotient;
}

#endif
