/* The twin of Cipher.java. */
#include "bench.h"

enum { MESSAGE_BYTES = 1024, MESSAGES = 150, BLOCK_BYTES = 64, PRIME = 0x7fffffff };

static inline uint32_t rotate_left(uint32_t value, int distance) {
    return value << distance | value >> (32 - distance);
}

static inline void quarter_round(uint32_t *x, int a, int b, int c, int d) {
    x[a] += x[b];
    x[d] = rotate_left(x[d] ^ x[a], 16);
    x[c] += x[d];
    x[b] = rotate_left(x[b] ^ x[c], 12);
    x[a] += x[b];
    x[d] = rotate_left(x[d] ^ x[a], 8);
    x[c] += x[d];
    x[b] = rotate_left(x[b] ^ x[c], 7);
}

static void next_block(uint32_t input[16], uint32_t block[16]) {
    memcpy(block, input, BLOCK_BYTES);
    for (int round = 0; round < 20; round += 2) {
        quarter_round(block, 0, 4, 8, 12);
        quarter_round(block, 1, 5, 9, 13);
        quarter_round(block, 2, 6, 10, 14);
        quarter_round(block, 3, 7, 11, 15);
        quarter_round(block, 0, 5, 10, 15);
        quarter_round(block, 1, 6, 11, 12);
        quarter_round(block, 2, 7, 8, 13);
        quarter_round(block, 3, 4, 9, 14);
    }
    for (int i = 0; i < 16; i++) {
        block[i] += input[i];
    }
    input[12]++;
}

static void encrypt(uint32_t input[16], uint8_t *message, size_t length) {
    for (size_t offset = 0; offset < length; offset += BLOCK_BYTES) {
        uint32_t block[16];
        next_block(input, block);
        for (int i = 0; i < BLOCK_BYTES; i++) {
            message[offset + i] ^= (uint8_t)(block[i >> 2] >> 8 * (i & 3));
        }
    }
}

static uint32_t authenticate(const uint8_t *message, size_t length, uint32_t key) {
    uint64_t tag = 0;
    for (size_t i = 0; i < length; i += 2) {
        tag = tag * key + (uint32_t)(message[i] | message[i + 1] << 8);
        tag = (tag & PRIME) + (tag >> 31);
    }
    return (uint32_t)tag;
}

int32_t run(int32_t seed) {
    Xorshift random = {seed};
    uint32_t input[16] = {0x61707865, 0x3320646e, 0x79622d32, 0x6b206574};
    for (int i = 4; i < 16; i++) {
        input[i] = random_next(&random);
    }
    uint32_t key = random_next(&random) >> 2;
    uint8_t message[MESSAGE_BYTES] = {0};
    uint32_t checksum = 0;
    for (int i = 0; i < MESSAGES; i++) {
        encrypt(input, message, sizeof message);
        checksum = 31 * checksum + authenticate(message, sizeof message, key);
    }
    return (int32_t)checksum;
}
