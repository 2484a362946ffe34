/* The twin of Compress.java. */
#include "bench.h"

enum { LOG_BYTES = 4096, LOGS = 40, MIN_MATCH = 3, MAX_MATCH = MIN_MATCH + 127, HASHES = 1024 };

static const char *const WORDS[] = {"motor ", "valve ", "pressure=", "speed=", "ok ", "warning ", "left ", "right "};

static int write_log(uint8_t *log, Xorshift *random) {
    uint8_t *out = log;
    while (out < log + LOG_BYTES - 16) {
        for (const char *word = WORDS[random_below(random, sizeof WORDS / sizeof *WORDS)]; *word != '\0'; word++) {
            *out++ = (uint8_t)*word;
        }
        if (out[-1] == '=') {
            int reading = random_below(random, 100);
            *out++ = (uint8_t)('0' + reading / 10);
            *out++ = (uint8_t)('0' + reading % 10);
            *out++ = '\n';
        }
    }
    return (int)(out - log);
}

static int compress(const uint8_t *text, int length, uint8_t *packed) {
    static int16_t recent[HASHES];
    memset(recent, -1, sizeof recent);
    uint8_t *out = packed;
    for (int in = 0; in < length;) {
        int match = 0, candidate = -1;
        if (in + MIN_MATCH <= length) {
            int hash = (text[in] * 961 + text[in + 1] * 31 + text[in + 2]) & (HASHES - 1);
            candidate = recent[hash];
            recent[hash] = (int16_t)in;
        }
        if (candidate >= 0) {
            int limit = length - in < MAX_MATCH ? length - in : MAX_MATCH;
            while (match < limit && text[candidate + match] == text[in + match]) {
                match++;
            }
        }
        if (match >= MIN_MATCH) {
            *out++ = (uint8_t)(0x80 | (match - MIN_MATCH));
            *out++ = (uint8_t)(in - candidate);
            *out++ = (uint8_t)((in - candidate) >> 8);
            in += match;
        } else {
            *out++ = text[in++];
        }
    }
    return (int)(out - packed);
}

static int expand(const uint8_t *in, int length, uint8_t *text) {
    uint8_t *out = text;
    for (const uint8_t *end = in + length; in < end;) {
        uint8_t code = *in++;
        if (code < 0x80) {
            *out++ = code;
            continue;
        }
        const uint8_t *from = out - (in[0] | in[1] << 8);
        in += 2;
        for (int count = (code & 0x7f) + MIN_MATCH; count > 0; count--) {
            *out++ = *from++;
        }
    }
    return (int)(out - text);
}

int32_t run(int32_t seed) {
    static uint8_t log[LOG_BYTES], packed[LOG_BYTES], expanded[LOG_BYTES];
    Xorshift random = {seed};
    uint32_t checksum = 0;
    for (int i = 0; i < LOGS; i++) {
        int length = write_log(log, &random);
        int packed_length = compress(log, length, packed);
        int expanded_length = expand(packed, packed_length, expanded);
        checksum = 31 * checksum + packed_length;
        for (int j = 0; j < expanded_length; j++) {
            checksum = 31 * checksum + expanded[j];
        }
    }
    return (int32_t)checksum;
}
