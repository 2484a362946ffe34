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

__attribute__((noinline, no_sanitize("address"))) void jino_scrub_stack(uint32_t bytes) {
    if (JINO_MEASURES_STACKS) {
        return; /* The stack must keep its paint. */
    }
#if !JINO_LINKED_STACKS
    /* The host has stack to spare and larger frames, and nothing may be written beyond its stack pointer. */
    uintptr_t words[256];
    __builtin_memset(words, 0, sizeof words);
    __asm__ volatile("" : : "r"(words), "r"(bytes) : "memory");
#else
    if (!jino_in_handler()) {
        const jino_stack *stack = &jino_stacks[jino_kernel.running->id];
        /* The C compiler may save registers after it has read the stack pointer. */
        uintptr_t here = jino_port_stack_pointer() - 8 * sizeof(void *);
        if (here <= (uintptr_t)stack->top && here >= (uintptr_t)stack->bottom + bytes) {
            for (volatile uint32_t *word = (uint32_t *)here, *end = word - bytes / 16 * 4; word != end; word -= 4) {
                word[-1] = 0, word[-2] = 0, word[-3] = 0, word[-4] = 0;
            }
        }
    }
#endif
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
