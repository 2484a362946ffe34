/*
 * Correctly rounded addition of doubles. The linker sends the C compiler's calls here.
 *
 * GCC's routine for Thumb-2 keeps one bit too few when the smaller operand is shifted by exactly 33 places and
 * the sum then loses its leading bit. So in that case the operand is added in two parts, the first exactly.
 */

#include <stdint.h>

#define SIGN (UINT64_C(1) << 63)

/* These routines take doubles in integer registers, whatever the floating-point ABI. */
uint64_t __real___aeabi_dadd(uint64_t a, uint64_t b);
uint64_t __wrap___aeabi_dadd(uint64_t a, uint64_t b);
uint64_t __wrap___aeabi_dsub(uint64_t a, uint64_t b);

static int exponent_of(uint64_t bits) {
    return (int)(bits >> 52) & 0x7FF;
}

__attribute__((noinline)) static uint64_t add_in_two_parts(uint64_t large, uint64_t small) {
    uint64_t head = small >> 32 << 32;
    uint64_t sum = __real___aeabi_dadd(large, head);
    if (__real___aeabi_dadd(sum, large ^ SIGN) != head) {
        /* An inexact sum has kept its leading bit. */
        return __real___aeabi_dadd(large, small);
    }
    return __real___aeabi_dadd(sum, __real___aeabi_dadd(small, head ^ SIGN));
}

uint64_t __wrap___aeabi_dadd(uint64_t a, uint64_t b) {
    int distance = exponent_of(a) - exponent_of(b);
    /* A denormal is shifted by one place less than its exponent says. */
    if ((unsigned)(__builtin_abs(distance) - 33) > 1) {
        return __real___aeabi_dadd(a, b);
    }
    return distance > 0 ? add_in_two_parts(a, b) : add_in_two_parts(b, a);
}

uint64_t __wrap___aeabi_dsub(uint64_t a, uint64_t b) {
    return __wrap___aeabi_dadd(a, b ^ SIGN);
}
