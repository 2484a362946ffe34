/*
 * Java's float arithmetic. The FPU takes denormal operands for zero, and flushes denormal results.
 * Whenever that changes a result, the result is tiny, infinite or NaN, so only those are looked at again.
 */
#ifndef JINO_FLOATS_H
#define JINO_FLOATS_H

#if !JINO_FLUSH_DENORMALS

/* Each gives the right result, given the operands and the FPU's. */
__attribute__((const)) float jino_redo_sum(float a, float b, float result);
__attribute__((const)) float jino_redo_product(float a, float b, float result);
__attribute__((const)) float jino_redo_quotient(float a, float b, float result);

__attribute__((always_inline)) static inline uint32_t jino_bits_of(float value) {
    return (union { float value; uint32_t bits; }){value}.bits;
}

/* Below 2^-95. In a larger sum, a denormal is less than half of the last place. */
#define JINO_IS_TINY(result) __builtin_expect((jino_bits_of(result) >> 28 & 7) == 0, 0)

/* The exponent is all zeros or all ones. */
#define JINO_IS_EXTREME(result) __builtin_expect(((jino_bits_of(result) + 0x00800000u) >> 24 & 0x7F) == 0, 0)

__attribute__((always_inline)) static inline float jino_exact_add(float a, float b) {
    float result = a + b;
    return JINO_IS_TINY(result) ? jino_redo_sum(a, b, result) : result;
}

__attribute__((always_inline)) static inline float jino_exact_subtract(float a, float b) {
    float result = a - b;
    return JINO_IS_TINY(result) ? jino_redo_sum(a, -b, result) : result;
}

__attribute__((always_inline)) static inline float jino_exact_multiply(float a, float b) {
    float result = a * b;
    return JINO_IS_EXTREME(result) ? jino_redo_product(a, b, result) : result;
}

__attribute__((always_inline)) static inline float jino_exact_divide(float a, float b) {
    float result = a / b;
    return JINO_IS_EXTREME(result) ? jino_redo_quotient(a, b, result) : result;
}

#define JINO_FADD(a, b) jino_exact_add(a, b)
#define JINO_FSUB(a, b) jino_exact_subtract(a, b)
#define JINO_FMUL(a, b) jino_exact_multiply(a, b)
#define JINO_FDIV(a, b) jino_exact_divide(a, b)

#endif

#endif
