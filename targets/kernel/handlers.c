/* Running Java as an interrupt handler, an alarm callback or a hook, so that a fault in it is contained. */

/* Whether the domain lets the handler run. If so, jino_end_handler must follow. */
static bool jino_begin_handler(jino_handler *handler, int domain, int kind, int level) {
    uint32_t lock = jino_port_lock();
    jino_domains allowed = kind == JINO_HANDLER_HOOK ? jino_kernel.hooked : jino_kernel.live;
    bool runs = allowed & ~jino_kernel.held_back & JINO_DOMAIN_BIT(domain);
    if (runs) {
        handler->outer = jino_kernel.handler;
        handler->domain = (uint8_t)domain;
        handler->kind = (uint8_t)kind;
        handler->level = (uint8_t)level;
        handler->resources = 0;
        handler->lock = lock;
        handler->frames = *jino_frames_slot(domain);
        *jino_frames_slot(domain) = NULL;
        if (JINO_CHECKS_STACKS && JINO_PORT_HANDLER_STACK) {
            const jino_stack *stack = &jino_stacks[JINO_CONTEXT_COUNT - !JINO_PORT_HANDLER_STACK];
            uintptr_t here = jino_port_stack_pointer();
            handler->stack_limit = jino_kernel.stack_limit;
            if (here >= (uintptr_t)stack->bottom && here < (uintptr_t)stack->top) {
                jino_set_stack_limit((uintptr_t)stack->limit);
            }
        }
        if (JINO_HAS_BUDGETS && handler->outer == NULL) {
            handler->entered = jino_now();
        }
        jino_kernel.handler = handler;
    }
    jino_port_unlock(lock);
    return runs;
}

static void jino_end_handler(jino_handler *handler) {
    jino_port_lock();
    if (JINO_HAS_ISR_RESOURCES) {
        jino_drop_resources(&handler->resources, ~(jino_domains)0);
    }
    /* Masks that it left on would silence the system. Hooks run under their caller's. */
    if (JINO_MASKS_INTERRUPTS && handler->lock == 0) {
        uint32_t os_suspensions = handler->kind == JINO_HANDLER_ISR_1 ? jino_kernel.os_suspensions : 0;
        jino_restore_masks(os_suspensions << 16);
    }
    *jino_frames_slot(handler->domain) = handler->frames;
    if (JINO_CHECKS_STACKS && JINO_PORT_HANDLER_STACK) {
        jino_set_stack_limit(handler->stack_limit);
    }
    if (JINO_HAS_BUDGETS && handler->outer == NULL) {
        jino_exempt_from_budget(jino_now() - handler->entered);
    }
    jino_kernel.handler = handler->outer;
    if (jino_kernel.faulted) {
        jino_preempt();
    }
    jino_port_unlock(handler->lock);
}

#define JINO_RUN_HANDLER(domain, kind, level, entry)                                                         \
    do {                                                                                                     \
        jino_handler handler;                                                                                \
        if (jino_begin_handler(&handler, domain, kind, level)) {                                             \
            if (JINO_PORT_MARK(handler.recovery) == 0) {                                                     \
                entry();                                                                                     \
            }                                                                                                \
            jino_end_handler(&handler);                                                                      \
        }                                                                                                    \
    } while (0)
