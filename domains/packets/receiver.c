#include <string.h>

#include "jino_native.h"

GC_STATIC_REF(last_list);

int32_t Java_packets_Receiver_parity(int32_t word) {
    return __builtin_parity((unsigned)word);
}

static void copy_out(gc_context *gc, gc_ref part, gc_ref whole, int32_t start, int32_t length) {
    gc_new_byte_array(gc, part, length);
    GC_DISABLE(gc);
    const int8_t *from = gc_byte_elements(gc, whole);
    int8_t *to = gc_byte_elements(gc, part);
    if (!gc_failed(gc)) {
        memcpy(to, from + start, (size_t)length);
    }
    GC_ENABLE(gc);
}

void Java_packets_Receiver_parse(gc_context *gc, gc_ref list, gc_ref self, gc_ref wire) {
    GC_ROOT(gc, packet);
    GC_ROOT(gc, payload);
    for (int32_t at = 0; at < gc_length(gc, wire);) {
        int32_t channel = (uint8_t)gc_get_byte(gc, wire, at++);
        int32_t length = (uint8_t)gc_get_byte(gc, wire, at++);
        if (length > gc_length(gc, wire) - at) {
            gc_throw_illegal_argument(gc, "a packet is cut short");
            return;
        }
        if (Java_packets_Receiver_accepts(gc, self, channel)) {
            Java_packets_Packet_new(gc, packet, channel);
            copy_out(gc, payload, wire, at, length);
            Java_packets_Packet_set_payload(gc, packet, payload);
            Java_packets_Packet_set_next(gc, packet, list);
            gc_assign(gc, list, packet);
        }
        at += length;
    }
    GC_STATIC_SET(gc, last_list, list);
}

void Java_packets_Receiver_recall(gc_context *gc, gc_ref list) {
    GC_STATIC_GET(gc, list, last_list);
}
