/*
 * Double arithmetic, under the names that the C compiler calls. It rounds to nearest and keeps denormals.
 * The versions in libgcc take each number apart in memory, and are several times slower.
 *
 * Between unpacking and packing, a significand has its leading bit at bit 62. So ten bits lie below its
 * last place, and the lowest of them is set if anything was lost further down.
 */

#include <stdbool.h>
#include <stdint.h>

#define INLINE __attribute__((always_inline)) static inline
#define RARE(condition) __builtin_expect(!!(condition), 0)

#define SIGN 0x80000000u
#define BIAS 1023
#define SPECIAL_EXPONENT 0x7FF
#define INFINITY_HIGH 0x7FF00000u
#define NAN_HIGH 0x7FF80000u
#define FLOAT_BIAS 127
#define FLOAT_INFINITY 0x7F800000u
#define FLOAT_NAN 0x7FC00000u

typedef union {
    double value;
    uint64_t bits;
    struct {
        uint32_t low, high;
    };
} number;

typedef union {
    float value;
    uint32_t bits;
} single;

INLINE number halves(uint32_t high, uint32_t low) {
    return (number){.high = high, .low = low};
}

/* By 0 to 31 places. TriCore shifts a pair of words in two instructions, but its GCC calls a routine. */
INLINE number shift_left(number x, unsigned places) {
    uint32_t high;
#ifdef __tricore__
    __asm__("dextr %0, %1, %2, %3" : "=d"(high) : "d"(x.high), "d"(x.low), "d"(places));
#else
    high = (uint32_t)(x.bits << places >> 32);
#endif
    return halves(high, x.low << places);
}

/* By any number of places but 0. */
INLINE number shift_right_sticky(number x, unsigned places) {
    if (places < 32) {
        return halves(x.high >> places, shift_left(x, 32 - places).high | (x.low << (32 - places) != 0));
    }
    if (places < 64) {
        places -= 32;
        return halves(0, x.high >> places | (((x.high >> places << places ^ x.high) | x.low) != 0));
    }
    return halves(0, (x.high | x.low) != 0);
}

INLINE int exponent_of(number x) {
    return (int)(x.high >> 20 & SPECIAL_EXPONENT);
}

INLINE number significand_of(number x) {
    return shift_left(halves((x.high & 0xFFFFF) | 0x100000, x.low), 10);
}

INLINE bool is_normal(int exponent) {
    return (unsigned)exponent - 1 < SPECIAL_EXPONENT - 1;
}

INLINE bool is_zero(number x) {
    return (x.high << 1 | x.low) == 0;
}

INLINE bool is_nan(number x) {
    return (x.high & ~SIGN) + (x.low != 0) > INFINITY_HIGH;
}

/* Moves the leading bit up to its place. The number is neither zero nor above that. */
INLINE number normalize(number x, int *exponent) {
    if (RARE(x.high == 0)) {
        x = shift_left(x, 31);
        *exponent -= 31;
        if (x.high == 0) {
            *exponent -= 31;
            return halves(x.low >> 1, 0);
        }
    }
    int places = __builtin_clz(x.high) - 1;
    *exponent -= places;
    return shift_left(x, (unsigned)places);
}

/* The nearest double. The significand is normalized. */
static double pack(number significand, int exponent, uint32_t sign) {
    if (RARE(!is_normal(exponent))) {
        if (exponent > 0) {
            return halves(sign | INFINITY_HIGH, 0).value;
        }
        significand = shift_right_sticky(significand, (unsigned)(1 - exponent));
        exponent = 1;
    }
    significand.bits += 0x1FF + (significand.low >> 10 & 1);
    /* The leading bit adds one to the exponent, or two if rounding carried. */
    uint32_t high = (significand.high >> 10) + ((uint32_t)(exponent - 1) << 20);
    return halves(sign | high, shift_left(significand, 22).high).value;
}

/* Of a finite number that is not zero. */
INLINE number unpack(number x, int *exponent) {
    if (RARE(*exponent == 0)) {
        *exponent = 11;
        return normalize(halves(x.high & ~SIGN, x.low), exponent);
    }
    return significand_of(x);
}

double __adddf3(double first, double second) {
    number a = {first}, b = {second};
    if (halves(a.high & ~SIGN, a.low).bits < halves(b.high & ~SIGN, b.low).bits) {
        a.value = second;
        b.value = first;
    }
    int exponent = exponent_of(a), smaller = exponent_of(b);
    bool subtracts = (a.high ^ b.high) & SIGN;
    number sum = significand_of(a), term = significand_of(b);
    if (RARE(exponent == SPECIAL_EXPONENT)) {
        return subtracts && smaller == SPECIAL_EXPONENT ? halves(NAN_HIGH, 0).value : a.value;
    }
    if (RARE(smaller == 0)) {
        if (is_zero(b)) {
            return is_zero(a) ? halves(a.high & b.high, 0).value : a.value;
        }
        term.high &= ~(SIGN >> 1);
        smaller = 1;
        if (exponent == 0) {
            sum.high &= ~(SIGN >> 1);
            exponent = 1;
        }
    }
    if (exponent != smaller) {
        term = shift_right_sticky(term, (unsigned)(exponent - smaller));
    }
    sum.bits = subtracts ? sum.bits - term.bits : sum.bits + term.bits;
    if (sum.high & SIGN) {
        sum = shift_right_sticky(sum, 1);
        exponent++;
    } else if (!(sum.high & SIGN >> 1)) {
        if (sum.bits == 0) {
            return 0;
        }
        sum = normalize(sum, &exponent);
    }
    return pack(sum, exponent, a.high & SIGN);
}

double __subdf3(double first, double second) {
    number b = {second};
    return __adddf3(first, halves(b.high ^ SIGN, b.low).value);
}

/* A product or quotient that is infinite or zero, or NaN if it would be both. */
static double extreme(number a, number b, bool infinite, bool zero) {
    if (is_nan(a) || is_nan(b) || (infinite && zero)) {
        return halves(NAN_HIGH, 0).value;
    }
    return halves(((a.high ^ b.high) & SIGN) | (infinite ? INFINITY_HIGH : 0), 0).value;
}

double __muldf3(double first, double second) {
    number a = {first}, b = {second};
    int exponent = exponent_of(a), other = exponent_of(b);
    if (RARE(!is_normal(exponent) || !is_normal(other))) {
        bool infinite = exponent == SPECIAL_EXPONENT || other == SPECIAL_EXPONENT;
        bool zero = is_zero(a) || is_zero(b);
        if (infinite || zero) {
            return extreme(a, b, infinite, zero);
        }
    }
    number x = unpack(a, &exponent), y = unpack(b, &other);
    number low = {.bits = (uint64_t)x.low * y.low};
    number middle = {.bits = (uint64_t)x.high * y.low + (uint64_t)x.low * y.high + low.high};
    number product = {.bits = (uint64_t)x.high * y.high + middle.high};
    /* Its leading bit is bit 60 or 61, so the lost bits stay well below the one that decides the rounding. */
    product.low |= (low.low | middle.low) != 0;
    unsigned places = 2 - (product.high >> 29);
    return pack(shift_left(product, places), exponent + other - BIAS + 2 - (int)places, (a.high ^ b.high) & SIGN);
}

INLINE uint32_t high_product(uint32_t a, uint32_t b) {
    return (number){.bits = (uint64_t)a * b}.high;
}

/* At most 2^63 / (d + 1), and less than 4 below it, for d from 2^31. The FPU supplies the first 20 bits. */
INLINE uint32_t reciprocal(uint32_t d) {
    single estimate = {1.0f / (single){.bits = (FLOAT_BIAS - 1) * 0x800000u + (d >> 8)}.value};
    uint32_t r = (estimate.bits - (FLOAT_BIAS - 2) * 0x800000u - 4) << 8;
    number shortfall = {.bits = (UINT64_C(1) << 63) - (uint64_t)r * d - r};
    return r + (high_product(r, shift_left(shortfall, 16).high) >> 15);
}

double __divdf3(double first, double second) {
    number a = {first}, b = {second};
    int exponent = exponent_of(a), other = exponent_of(b);
    if (RARE(!is_normal(exponent) || !is_normal(other))) {
        bool infinite = exponent == SPECIAL_EXPONENT || is_zero(b);
        bool zero = other == SPECIAL_EXPONENT || is_zero(a);
        if (infinite || zero) {
            return extreme(a, b, infinite, zero);
        }
    }
    number rest = unpack(a, &exponent), divisor = unpack(b, &other);
    if (rest.bits < divisor.bits) {
        rest = shift_left(rest, 1);
        exponent--;
    }

    /* Two digits of 27 bits. Each estimate is right or one too small, so the remainder fits its 64 bits. */
    uint32_t r = reciprocal(shift_left(divisor, 1).high);
    uint32_t upper = high_product(rest.high, r) >> 3;
    rest.bits = shift_left(rest, 27).bits - upper * divisor.bits;
    uint32_t lower = high_product(rest.high, r) >> 3;
    rest.bits = shift_left(rest, 27).bits - lower * divisor.bits;
    if (rest.bits >= divisor.bits) {
        rest.bits -= divisor.bits;
        lower++;
    }
    number quotient = {.bits = halves(upper << 3, rest.bits != 0).bits + halves(lower >> 24, lower << 8).bits};
    return pack(quotient, exponent - other + BIAS, (a.high ^ b.high) & SIGN);
}

/* Negative, zero or positive, or `unordered` if there is a NaN. */
static int compare(number a, number b, int unordered) {
    if (RARE(is_nan(a) || is_nan(b))) {
        return unordered;
    }
    if (a.bits == b.bits || (is_zero(a) && is_zero(b))) {
        return 0;
    }
    bool less = (a.high | b.high) & SIGN ? a.bits > b.bits : a.bits < b.bits;
    return less ? -1 : 1;
}

int __ledf2(double a, double b) {
    return compare((number){a}, (number){b}, 1);
}

int __gedf2(double a, double b) {
    return compare((number){a}, (number){b}, -1);
}

int __ltdf2(double a, double b) __attribute__((alias("__ledf2")));
int __eqdf2(double a, double b) __attribute__((alias("__ledf2")));
int __nedf2(double a, double b) __attribute__((alias("__ledf2")));
int __gtdf2(double a, double b) __attribute__((alias("__gedf2")));

int __unorddf2(double a, double b) {
    return is_nan((number){a}) || is_nan((number){b});
}

/* Exactly magnitude * 2^scale. */
static double scaled(uint32_t magnitude, int scale, uint32_t sign) {
    if (magnitude == 0) {
        return halves(sign, 0).value;
    }
    int places = __builtin_clz(magnitude);
    magnitude <<= places;
    uint32_t exponent = (uint32_t)(BIAS + 30 - places + scale);
    return halves(sign | ((exponent << 20) + (magnitude >> 11)), magnitude << 21).value;
}

double __floatunsidf(uint32_t value) {
    return scaled(value, 0, 0);
}

double __floatsidf(int32_t value) {
    return scaled(value < 0 ? -(uint32_t)value : (uint32_t)value, 0, (uint32_t)value & SIGN);
}

double __extendsfdf2(float value) {
    uint32_t bits = (single){value}.bits, magnitude = bits & ~SIGN;
    if (RARE(magnitude < 0x800000)) {
        return scaled(magnitude, -149, bits & SIGN);
    }
    uint32_t rebias = magnitude < FLOAT_INFINITY ? BIAS - FLOAT_BIAS : SPECIAL_EXPONENT - 0xFF;
    return halves((bits & SIGN) | ((magnitude >> 3) + (rebias << 20)), bits << 29).value;
}

float __truncdfsf2(double value) {
    number x = {value}, significand = significand_of(x);
    int exponent = exponent_of(x) - (BIAS - FLOAT_BIAS);
    uint32_t sign = x.high & SIGN;
    if (RARE(exponent >= 0xFF)) {
        return (single){.bits = is_nan(x) ? FLOAT_NAN : sign | FLOAT_INFINITY}.value;
    }
    if (RARE(exponent < 1)) {
        significand = shift_right_sticky(significand, (unsigned)(1 - exponent));
        exponent = 1;
    }
    uint32_t kept = significand.high | (significand.low != 0);
    kept = (kept + 0x3F + (kept >> 7 & 1)) >> 7;
    return (single){.bits = sign | (kept + ((uint32_t)(exponent - 1) << 23))}.value;
}

/* The magnitude without its fraction, if that fits. */
uint32_t __fixunsdfsi(double value) {
    number x = {value};
    int power = exponent_of(x) - BIAS;
    return power < 0 ? 0 : shift_left(significand_of(x), 1).high >> (31 - (power < 31 ? power : 31));
}

int32_t __fixdfsi(double value) {
    uint32_t magnitude = __fixunsdfsi(value);
    return (int32_t)((number){value}.high & SIGN ? -magnitude : magnitude);
}
