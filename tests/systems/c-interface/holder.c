#include "jino_native.h"

/* More than one block of the fragment-tolerant heap. */
enum { DATA = 20 };

GC_STATIC_REF(kept);

double Java_Holder_plain(int8_t a, uint16_t b, int64_t c, float d, bool e) {
    return (double)(a + b + c + e) + d;
}

void Java_Holder_build(gc_context *gc, gc_ref list, int32_t length) {
    for (int32_t value = 1; value <= length; value++) {
        GC_ROOT_BEGIN(gc, data);
        gc_new_long_array(gc, data, DATA);
        gc_set_long(gc, data, DATA - 1, value);
        Java_Holder_Node_new_Holder_Node(gc, list, list);
        Java_Holder_Node_set_data(gc, list, data);
        Java_Holder_Node_set_small(gc, list, (int16_t)-value);
        Java_Holder_Node_set_real(gc, list, value / 4.0);
        GC_ROOT_END(gc, data);
    }
}

int64_t Java_Holder_sum(gc_context *gc, gc_ref node) {
    GC_ROOT(gc, data);
    int64_t sum = 0;
    for (; !gc_is_null(gc, node) && !gc_failed(gc); Java_Holder_Node_get_next(gc, node, node)) {
        Java_Holder_Node_get_data(gc, data, node);
        sum += gc_get_long(gc, data, gc_length(gc, data) - 1);
    }
    return sum;
}

bool Java_Holder_outlast(gc_context *gc, int32_t preemptions) {
    GC_ROOT(gc, list);
    GC_ROOT(gc, rest);
    GC_ROOT(gc, cursor);
    Java_Holder_build(gc, list, 5);
    bool whole = true;
    while (Java_Holder_get_beats(gc) < preemptions && !gc_failed(gc)) {
        /* For a while the rest of the list is in a root and nowhere else. */
        Java_Holder_set_mailbox(gc, NULL);
        Java_Holder_Node_get_next(gc, rest, list);
        Java_Holder_Node_set_next(gc, list, NULL);
        gc_poll(gc);
        Java_Holder_Node_set_next(gc, list, rest);
        Java_Holder_Node_get_next(gc, cursor, list);
        whole &= gc_equal(gc, cursor, rest) && !gc_equal(gc, cursor, list);
        gc_assign(gc, rest, NULL);
        Java_Holder_set_mailbox(gc, list);
        gc_poll(gc);
        gc_assign(gc, cursor, list);
        whole &= Java_Holder_sum(gc, cursor) == 15;
    }
    return whole;
}

void Java_Holder_swap(gc_context *gc, gc_ref old, gc_ref fresh) {
    GC_STATIC_GET(gc, old, kept);
    GC_STATIC_SET(gc, kept, fresh);
    gc_collect(gc);
}

void Java_Holder_reverse(gc_context *gc, gc_ref array) {
    GC_ROOT(gc, copy);
    GC_ROOT(gc, element);
    int32_t length = gc_length(gc, array);
    gc_new_ref_array(gc, copy, length);
    for (int32_t i = 0; i < length; i++) {
        gc_get_ref(gc, element, array, i);
        gc_set_ref(gc, copy, length - 1 - i, element);
    }
    for (int32_t i = 0; i < length; i++) {
        gc_get_ref(gc, element, copy, i);
        gc_set_ref(gc, array, i, element);
    }
}

void Java_Holder_fail(gc_context *gc, gc_ref result, int32_t how, gc_ref argument) {
    GC_ROOT(gc, thrown);
    switch (how) {
    case 0:
        gc_new_string(gc, thrown, "größe");
        Java_Holder_Refusal_new(gc, thrown, thrown);
        gc_throw_object(gc, thrown);
        gc_throw_illegal_state(gc, "the first one counts");
        break;
    case 1:
        Java_Holder_Node_get_next(gc, result, argument);
        break;
    case 2:
    case 3:
        gc_set_int(gc, argument, 1, 0);
        break;
    case 4:
        gc_assign(gc, result, argument);
        break;
    default:
        Java_Holder_divide(gc, 1, 0);
        if (gc_catch(gc, thrown) && !gc_is_null(gc, thrown)) {
            Java_Holder_Node_new(gc, result);
        }
    }
}

int32_t Java_Holder_descend(gc_context *gc, int32_t depth) {
    GC_ROOT(gc, mine);
    gc_new_int_array(gc, mine, 1);
    GC_DISABLE(gc);
    int32_t *elements = gc_int_elements(gc, mine);
    if (elements != NULL) {
        elements[0] = depth;
    }
    GC_ENABLE(gc);
    int32_t below = depth == 0 ? 0 : Java_Holder_descendAgain(gc, depth - 1);
    return gc_get_int(gc, mine, 0) == depth ? below : -100;
}
