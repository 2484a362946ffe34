/* Compares the TriCore port's double arithmetic with the host's FPU, on numbers that are hard to round. */

#include <stdio.h>

#include "doubles.c"

enum { ROUNDS = 500000 };

static uint64_t random_bits(void) {
    static uint64_t state = 88172645463325252u;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state;
}

static int below(unsigned bound) {
    return (int)((random_bits() >> 20) % bound);
}

/* Long runs of equal bits make ties and carries. */
static uint64_t fraction(void) {
    uint64_t bits = random_bits(), run = UINT64_MAX << below(64);
    int places = below(64);
    uint64_t patterns[] = {bits, bits << places, bits >> places, bits | run, run, run ^ UINT64_MAX << places, 0};
    return patterns[below(sizeof patterns / sizeof *patterns)] << 12 >> 12;
}

/* The exponent is at an end of the range, near that of the smallest float or of 1, or near `related`. */
static double operand(int related) {
    int small = below(3), wide = below(64);
    int exponents[] = {small, SPECIAL_EXPONENT - small, 860 + wide, 1000 + wide, related + small, related + wide, wide * 32};
    uint64_t exponent = (uint64_t)exponents[below(sizeof exponents / sizeof *exponents)] & SPECIAL_EXPONENT;
    uint64_t sign = (uint64_t)below(2) << 63;
    return (number){.bits = sign | exponent << 52 | fraction()}.value;
}

static double a, b;
static int failures;

static void expect(const char *operation, double found, double right) {
    bool same = (number){found}.bits == (number){right}.bits || (found != found && right != right);
    if (!same && failures++ < 10) {
        printf("%s of %a and %a is %a, not %a\n", operation, a, b, right, found);
    }
}

int main(void) {
    for (int round = 0; round < ROUNDS; round++) {
        a = operand(BIAS);
        b = round % 50 == 0 ? -a : operand(exponent_of((number){a}));
        expect("sum", __adddf3(a, b), a + b);
        expect("difference", __subdf3(a, b), a - b);
        expect("product", __muldf3(a, b), a * b);
        expect("quotient", __divdf3(a, b), a / b);
        expect("nearly exact quotient", __divdf3(a * b, b), a * b / b);
        expect("<", __ltdf2(a, b) < 0, a < b);
        expect("<=", __ledf2(a, b) <= 0, a <= b);
        expect(">", __gtdf2(a, b) > 0, a > b);
        expect(">=", __gedf2(a, b) >= 0, a >= b);
        expect("==", __eqdf2(a, -b) == 0, a == -b);
        expect("unordered", __unorddf2(a, b), a != a || b != b);
        expect("narrowing", __truncdfsf2(a), (float)a);
        expect("widening", __extendsfdf2((float)a), (float)a);
        uint32_t word = (uint32_t)fraction();
        expect("from int", __floatsidf((int32_t)word), (int32_t)word);
        expect("from unsigned", __floatunsidf(word), word);
        if (a >= INT32_MIN && a <= INT32_MAX) {
            expect("to int", __fixdfsi(a), (int32_t)a);
        }
        if (a >= 0 && a <= UINT32_MAX) {
            expect("to unsigned", __fixunsdfsi(a), (uint32_t)a);
        }
    }
    printf("%d failures\n", failures);
    return failures != 0;
}
