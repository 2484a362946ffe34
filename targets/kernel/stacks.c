/* Looking at stacks: for conservative collectors, and to measure how deep they have been. */

/* The host's stacks are too large to paint, but they start as zeros. */
#define JINO_PAINT (JINO_LINKED_STACKS ? 0xA5 : 0)

jino_stack_range jino_live_stack(int context) {
    const jino_context *owner = &jino_contexts[context];
    const char *top = jino_stacks[context].top;
    if (owner == jino_kernel.running) {
        return (jino_stack_range){(const char *)jino_port_stack_pointer(), top};
    }
    return (jino_stack_range){owner->started ? jino_port_saved_stack(&owner->port) : top, top};
}

static void jino_paint_stacks(void) {
    for (int id = 0; JINO_MEASURES_STACKS && JINO_LINKED_STACKS && id < JINO_STACK_COUNT; id++) {
        for (volatile char *byte = jino_stacks[id].bottom; id != JINO_MAIN && byte < jino_stacks[id].top; byte++) {
            *byte = (char)JINO_PAINT;
        }
    }
}

int32_t jino_stack_size(int context) {
    return jino_is_id(context, JINO_STACK_COUNT) ? (int32_t)(jino_stacks[context].top - jino_stacks[context].bottom) : 0;
}

__attribute__((no_sanitize("address"))) int32_t jino_stack_use(int context) {
    if (!jino_is_id(context, JINO_STACK_COUNT)) {
        return 0;
    }
    const volatile char *byte = jino_stacks[context].bottom;
    while (byte < jino_stacks[context].top && *byte == (char)JINO_PAINT) {
        byte++;
    }
    return (int32_t)(jino_stacks[context].top - byte);
}
