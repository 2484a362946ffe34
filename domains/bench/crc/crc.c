/* The twin of Crc.java. */
#include "bench.h"

enum { PACKET_BYTES = 1024, PACKETS = 400, HEADER_BYTES = 128 };

static uint32_t table[256];

static void fill_table(void) {
    for (uint32_t i = 0; i < 256; i++) {
        uint32_t crc = i;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc & 1 ? (crc >> 1) ^ 0xedb88320 : crc >> 1;
        }
        table[i] = crc;
    }
}

static uint32_t crc32(const uint8_t *data, size_t length) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < length; i++) {
        crc = table[(crc ^ data[i]) & 0xff] ^ (crc >> 8);
    }
    return ~crc;
}

static uint32_t crc16(const uint8_t *data, size_t length) {
    uint32_t crc = 0xffff;
    for (size_t i = 0; i < length; i++) {
        crc ^= (uint32_t)data[i] << 8;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1;
        }
    }
    return crc & 0xffff;
}

static uint32_t adler32(const uint8_t *data, size_t length) {
    uint32_t low = 1, high = 0;
    for (size_t i = 0; i < length; i++) {
        low += data[i];
        high += low;
    }
    return (high % 65521) << 16 | low % 65521;
}

int32_t run(int32_t seed) {
    static uint8_t packet[PACKET_BYTES];
    Xorshift random = {seed};
    fill_table();
    for (int i = 0; i < PACKET_BYTES; i++) {
        packet[i] = (uint8_t)random_next(&random);
    }
    uint32_t checksum = 0;
    for (int i = 0; i < PACKETS; i++) {
        size_t length = PACKET_BYTES - random_below(&random, 64);
        packet[random_below(&random, length)] ^= (uint8_t)checksum;
        checksum = 31 * checksum + crc32(packet, length) + crc16(packet, HEADER_BYTES) + adler32(packet, length);
    }
    return (int32_t)checksum;
}
