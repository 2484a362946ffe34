/*
 * The rare side of jino_floats.h. A double has more than twice a float's bits, so rounding one operation
 * first to double and then to float gives the right float.
 */

#include <stdbool.h>
#include <stdint.h>

/* Zero, or from 2^-63 up to 2^63. No operation on two such numbers meets a denormal. */
__attribute__((always_inline)) static inline bool is_moderate(float value) {
    uint32_t magnitude = (union { float value; uint32_t bits; }){value}.bits << 1;
    return magnitude == 0 || magnitude - (64u << 24) < 126u << 24;
}

/* Hides where a double came from, or the C compiler would give the operation back to the FPU. */
__attribute__((always_inline)) static inline double widened(float value) {
    double wide = value;
    __asm__("" : "+r"(wide));
    return wide;
}

float jino_redo_sum(float a, float b, float result) {
    return is_moderate(a) && is_moderate(b) ? result : (float)(widened(a) + widened(b));
}

float jino_redo_product(float a, float b, float result) {
    return is_moderate(a) && is_moderate(b) ? result : (float)(widened(a) * widened(b));
}

float jino_redo_quotient(float a, float b, float result) {
    return is_moderate(a) && is_moderate(b) ? result : (float)(widened(a) / widened(b));
}
