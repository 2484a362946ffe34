/* The twin of Interpreter.java. It trusts the code that it runs. */
#include "bench.h"

enum { HALT, PUSH, LOAD, STORE, SKIP_IF_EVEN, ADD, SUBTRACT, MULTIPLY, XOR, HALVE_SUM };
enum { REGISTERS = 16, STATEMENTS = 40, BODY_BYTES = 10, CYCLES = 2500 };

static void execute(const int8_t *next, uint32_t *registers) {
    static uint32_t stack[8];
    uint32_t *top = stack;
    for (;;) {
        switch (*next++) {
        case PUSH:
            *top++ = (uint32_t)*next++;
            break;
        case LOAD:
            *top++ = registers[*next++];
            break;
        case STORE:
            registers[*next++] = *--top;
            break;
        case SKIP_IF_EVEN:
            next += (*--top & 1) == 0 ? 1 + *next : 1;
            break;
        case ADD:
            top--;
            top[-1] += top[0];
            break;
        case SUBTRACT:
            top--;
            top[-1] = top[0] - top[-1];
            break;
        case MULTIPLY:
            top--;
            top[-1] *= top[0];
            break;
        case XOR:
            top--;
            top[-1] ^= top[0];
            break;
        case HALVE_SUM:
            top--;
            top[-1] = (uint32_t)((int32_t)(top[0] + top[-1]) >> 1);
            break;
        default:
            return;
        }
    }
}

static void download(int8_t *next, Xorshift *random) {
    for (int i = 0; i < STATEMENTS; i++) {
        *next++ = LOAD;
        *next++ = (int8_t)random_below(random, REGISTERS);
        *next++ = SKIP_IF_EVEN;
        *next++ = BODY_BYTES;
        *next++ = LOAD;
        *next++ = (int8_t)random_below(random, REGISTERS);
        *next++ = LOAD;
        *next++ = (int8_t)random_below(random, REGISTERS);
        *next++ = PUSH;
        *next++ = (int8_t)random_next(random);
        *next++ = (int8_t)(ADD + random_below(random, 5));
        *next++ = (int8_t)(ADD + random_below(random, 5));
        *next++ = STORE;
        *next++ = (int8_t)random_below(random, REGISTERS);
    }
    *next = HALT;
}

int32_t run(int32_t seed) {
    static int8_t code[STATEMENTS * (4 + BODY_BYTES) + 1];
    Xorshift random = {seed};
    download(code, &random);
    uint32_t registers[REGISTERS] = {0};
    uint32_t checksum = 0;
    for (int cycle = 0; cycle < CYCLES; cycle++) {
        registers[cycle % REGISTERS] = random_next(&random);
        execute(code, registers);
        checksum = 31 * checksum + registers[(cycle + 1) % REGISTERS];
    }
    return (int32_t)checksum;
}
