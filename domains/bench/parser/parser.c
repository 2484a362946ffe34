/* The twin of Parser.java. */
#include "bench.h"

enum { FLAG = 0x7e, ESCAPE = 0x7d, STREAM_BYTES = 8192, MAX_FRAME = 64, PASSES = 40 };

typedef struct {
    uint32_t registers[16];
    uint32_t accepted, rejected;
    size_t length;
    uint32_t sum;
    bool escaped;
    uint8_t frame[MAX_FRAME];
} Receiver;

typedef struct {
    size_t length;
    uint32_t sum;
    uint8_t stream[STREAM_BYTES];
} Sender;

static bool apply_fields(uint32_t *registers, const uint8_t *next, const uint8_t *end) {
    while (next < end) {
        uint8_t tag = *next++;
        int width = 1 << (tag & 3);
        if (width > 4 || end - next < width) {
            return false;
        }
        uint32_t value;
        switch (width) {
        case 1:
            value = next[0];
            break;
        case 2:
            value = (uint32_t)(int16_t)(next[0] << 8 | next[1]);
            break;
        default:
            value = (uint32_t)next[0] << 24 | (uint32_t)next[1] << 16 | (uint32_t)next[2] << 8 | next[3];
        }
        next += width;
        registers[tag >> 2 & 15] += value;
    }
    return true;
}

static void finish_frame(Receiver *receiver) {
    if (receiver->length > 0 && (receiver->sum & 0xff) == 0 &&
        apply_fields(receiver->registers, receiver->frame, receiver->frame + receiver->length - 1)) {
        receiver->accepted++;
    } else {
        receiver->rejected++;
    }
    receiver->length = 0;
    receiver->sum = 0;
    receiver->escaped = false;
}

static void receive(Receiver *receiver, uint8_t octet) {
    if (octet == FLAG) {
        finish_frame(receiver);
    } else if (octet == ESCAPE) {
        receiver->escaped = true;
    } else if (receiver->length < MAX_FRAME) {
        uint8_t plain = receiver->escaped ? octet ^ 0x20 : octet;
        receiver->frame[receiver->length++] = plain;
        receiver->sum += plain;
        receiver->escaped = false;
    }
}

static void send(Sender *sender, uint8_t octet) {
    sender->sum += octet;
    if (octet == FLAG || octet == ESCAPE) {
        sender->stream[sender->length++] = ESCAPE;
        octet ^= 0x20;
    }
    sender->stream[sender->length++] = octet;
}

static void send_frame(Sender *sender, Xorshift *random) {
    sender->sum = 0;
    for (int fields = 1 + random_below(random, 8); fields > 0; fields--) {
        int width = random_below(random, 100) == 0 ? 3 : random_below(random, 3);
        send(sender, (uint8_t)(random_below(random, 16) << 2 | width));
        for (int i = 0; i < 1 << width; i++) {
            send(sender, (uint8_t)random_next(random));
        }
    }
    send(sender, (uint8_t)-sender->sum);
    sender->stream[sender->length++] = FLAG;
}

int32_t run(int32_t seed) {
    static Sender sender;
    Xorshift random = {seed};
    sender.length = 0;
    while (sender.length < STREAM_BYTES - 4 * MAX_FRAME) {
        send_frame(&sender, &random);
    }
    Receiver receiver = {0};
    for (int pass = 0; pass < PASSES; pass++) {
        sender.stream[random_below(&random, sender.length)] ^= 0x10;
        for (size_t i = 0; i < sender.length; i++) {
            receive(&receiver, sender.stream[i]);
        }
    }
    uint32_t checksum = 31 * receiver.accepted + receiver.rejected;
    for (int i = 0; i < 16; i++) {
        checksum = 31 * checksum + receiver.registers[i];
    }
    return (int32_t)checksum;
}
