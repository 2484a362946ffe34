/*
 * The ready queue, the batons, and the choice of who runs. All of it is used under the lock.
 *
 * The queue is an array sorted by level, with one entry for each activation that is ready or running.
 * Within a level the entry nearest the top is first in line, and a context's topmost entry is its
 * current activation. The main context's entry at the bottom never leaves.
 *
 * The top entry runs unless its context awaits another, or needs a baton that a preempted one has: then
 * that one runs in its stead. A context gets all the batons that it needs at once or none, so whoever has
 * one can always run. jino_await refuses to close a cycle.
 */

jino_kernel_state jino_kernel;
jino_context jino_contexts[JINO_CONTEXT_COUNT];

#define JINO_ENTRY(level, id) ((uint16_t)((level) << 8 | (id)))
#define JINO_ENTRY_ID(entry) ((uint8_t)(entry))

static inline const jino_context_config *jino_config_of(const jino_context *context) {
    return &jino_context_configs[context->id];
}

static inline bool jino_is_task(const jino_context *context) {
    return context->id + 1 <= JINO_TASK_COUNT;
}

/* Puts an entry above all those that are less than `bound`. */
JINO_INLINE void jino_insert(uint16_t entry, unsigned bound) {
    uint16_t *slot = ++jino_kernel.top;
    for (; slot[-1] >= bound; slot--) {
        slot[0] = slot[-1];
    }
    *slot = entry;
}

/* Adds an activation behind the others of its level. */
static inline void jino_enqueue(int id, unsigned level) {
    jino_insert(JINO_ENTRY(level, id), level << 8);
}

/* Takes out the context's topmost entry, or the one `skip` further down. */
static void jino_dequeue(const jino_context *context, int skip) {
    uint16_t *slot = jino_kernel.top;
    while (JINO_ENTRY_ID(*slot) != context->id || skip-- > 0) {
        slot--;
    }
    for (; slot < jino_kernel.top; slot++) {
        slot[0] = slot[1];
    }
    jino_kernel.top--;
}

/* Moves a ready context to the front of another level. */
static void jino_move_to_level(jino_context *context, unsigned level) {
    if (context->level != level) {
        context->level = (uint8_t)level;
        jino_dequeue(context, 0);
        jino_insert(JINO_ENTRY(level, context->id), (level + 1) << 8);
    }
}

static void jino_make_ready(jino_context *context) {
    context->state = JINO_READY;
    context->level = jino_config_of(context)->level;
    jino_enqueue(context->id, context->level);
}

static inline jino_domains jino_batons_needed(const jino_context *context) {
    jino_domains peer = JINO_HAS_PORTALS ? JINO_DOMAIN_BIT(context->peer) : 0;
    return JINO_DOMAIN_BIT(context->domain) | peer;
}

static inline void jino_drop_batons(jino_context *context) {
    jino_kernel.held &= ~context->batons;
    context->batons = 0;
}

/* The context that runs in the stead of `context`, or null if that one waits for an event. */
static jino_context *jino_stand_in(jino_context *context) {
    for (;;) {
        if (context->state != JINO_READY) {
            return NULL;
        }
        jino_domains missing = jino_batons_needed(context) & jino_kernel.held & ~context->batons;
        if (context->awaits != NULL) {
            context = context->awaits;
        } else if (missing != 0) {
            const uint16_t *entry = jino_kernel.top;
            while (!(jino_contexts[JINO_ENTRY_ID(*entry)].batons & missing)) {
                entry--;
            }
            context = &jino_contexts[JINO_ENTRY_ID(*entry)];
            jino_kernel.due = true;
        } else {
            return context;
        }
    }
}

static jino_context *jino_choose_with_lending(void) {
    for (const uint16_t *entry = jino_kernel.top; entry > jino_kernel.ready; entry--) {
        jino_context *next = jino_stand_in(&jino_contexts[JINO_ENTRY_ID(*entry)]);
        if (next != NULL) {
            return next;
        }
    }
    /* Something must run, even if start-up is waiting. It will test its condition again. */
    jino_contexts[JINO_MAIN].awaits = NULL;
    return jino_stand_in(&jino_contexts[JINO_MAIN]);
}

static void jino_refresh_detour(const jino_context *running) {
    if (JINO_HAS_VISITS) {
        bool slow = jino_kernel.due | running->troubled;
        jino_kernel.detour = slow ? ~(jino_domains)0 : (JINO_ALL_DOMAINS & ~jino_kernel.open) | jino_kernel.held;
    }
}

static void jino_trouble(jino_context *context) {
    context->troubled = jino_kernel.irregular = true;
}

static bool jino_any_is_irregular(void) {
    for (const jino_context *context = jino_contexts; context <= &jino_contexts[JINO_MAIN]; context++) {
        if (context->awaits != NULL || (JINO_HAS_PORTALS && (context->troubled || context->peer != JINO_NO_DOMAIN))) {
            return true;
        }
    }
    return false;
}

__attribute__((noinline)) static jino_context *jino_choose_carefully(void) {
    jino_kernel.due = false;
    if (jino_kernel.faulted) {
        jino_tear_down_faulted();
    }
    jino_context *next = jino_choose_with_lending();
    jino_drop_batons(next);
    jino_kernel.irregular = jino_kernel.due || (jino_kernel.irregular && jino_any_is_irregular());
    jino_refresh_detour(next);
    return next;
}

/* For a context that an interrupt has stopped between two safepoints. */
static inline void jino_keep_batons(jino_context *context) {
    jino_domains needed = jino_batons_needed(context) & JINO_ALL_DOMAINS;
    /* One that lacks a baton is on its way through a portal, and so at a safepoint after all. */
    if (!(needed & jino_kernel.held)) {
        context->batons = needed;
        jino_kernel.held |= needed;
        if (JINO_HAS_VISITS) {
            jino_kernel.detour |= needed;
        }
    }
}

JINO_INLINE jino_context *jino_select(void) {
    jino_context *previous = jino_kernel.running;
    if (JINO_HAS_BATONS) {
        if (!jino_kernel.at_safepoint) {
            jino_keep_batons(previous);
        }
        jino_kernel.at_safepoint = false;
    }
    int id = JINO_ENTRY_ID(*jino_kernel.top);
    jino_context *next = &jino_contexts[id];
    bool held = JINO_HAS_BATONS && jino_kernel.held != 0 && (jino_kernel.held & JINO_DOMAIN_BIT(next->domain));
    if (JINO_UNLIKELY(jino_kernel.irregular || held)) {
        next = jino_choose_carefully();
        id = next->id;
    }

    const jino_context_config *config = &jino_context_configs[id];
    if (JINO_HAS_RUN_LEVELS && next->level < config->run_level) {
        jino_move_to_level(next, config->run_level);
    }
    bool switches = next != previous || !next->started;
    if (JINO_HAS_TASK_HOOKS && switches && jino_is_task(previous)) {
        jino_call_task_hook(jino_config_of(previous)->domain, false);
    }
    jino_kernel.running = next;
#if JINO_COUNTS_TURNS
    next->turns++;
#endif
    if (JINO_HAS_TASK_HOOKS && switches && id < JINO_TASK_COUNT) {
        jino_call_task_hook(config->domain, true);
    }
    if (JINO_HAS_BUDGETS && (config->budgeted || jino_config_of(previous)->budgeted)) {
        jino_switch_budgets(previous, next);
    }
    if (!next->started) {
        next->started = true;
        jino_port_prepare(&next->port, &jino_stacks[id], config->entry);
    }
    if (JINO_CHECKS_STACKS) {
        jino_set_stack_limit((uintptr_t)jino_stacks[id].limit);
    }
    if (JINO_HAS_IDLE_WORK) {
        jino_kernel.idle_was_left = jino_kernel.has_run[config->domain] = true;
    }
    return next;
}

static inline bool jino_is_outranked(void) {
    return JINO_ENTRY_ID(*jino_kernel.top) != jino_kernel.running->id;
}

/* Has the scheduler choose again, as an interrupt would: the running context keeps its batons. */
static inline void jino_preempt(void) {
    if (!JINO_MASKS_INTERRUPTS || jino_kernel.os_suspensions == 0) {
        jino_port_request_dispatch();
    }
}

/* Whether the running code may be switched away from at a safepoint, given the lock that it found. */
static inline bool jino_may_yield(uint32_t lock) {
    bool masked = lock != 0 || (JINO_MASKS_INTERRUPTS && jino_kernel.os_suspensions != 0);
    return !masked && !jino_in_handler() && !jino_owns_console(jino_kernel.running);
}

static inline void jino_yield(void) {
    if (JINO_HAS_BATONS) {
        jino_kernel.at_safepoint = true;
    }
    jino_port_dispatch();
}

/* Yields where there is no going on without. Masks and the console must not stay with a waiting task. */
JINO_RARE static void jino_block(void) {
    uint32_t masks = jino_lift_masks();
    jino_abandon_console(jino_kernel.running);
    jino_yield();
    jino_restore_masks(masks);
}

/* Ends a safepoint: lets a more urgent context run, now or as soon as that is allowed, and unlocks. */
JINO_INLINE void jino_reschedule(uint32_t lock) {
    if (jino_is_outranked()) {
        if (jino_may_yield(lock)) {
            jino_yield();
        } else {
            jino_preempt();
        }
    }
    jino_port_unlock(lock);
}

void jino_hand_over(void) {
    uint32_t lock = jino_port_lock();
#if JINO_SOFTWARE_TIME && JINO_HAS_TICK
    jino_timer_read();
    jino_port_unlock(lock);
    jino_port_lock();
#endif
    if (jino_kernel.due && jino_may_yield(lock)) {
        jino_yield();
    }
    jino_port_unlock(lock);
}

/* Makes the running context lend to `other` from the next choice on, unless that would be a deadlock. */
static bool jino_await(jino_context *other) {
    jino_context *self = jino_kernel.running;
    for (const jino_context *link = other; link != NULL; link = link->awaits) {
        if (link == self) {
            return false;
        }
    }
    self->awaits = other;
    other->awaited = jino_kernel.irregular = true;
    return true;
}

/* Whether there were any. */
static inline bool jino_release_waiters(jino_context *context) {
    if (!JINO_UNLIKELY(context->awaited)) {
        return false;
    }
    context->awaited = false;
    for (int id = 0; id < JINO_CONTEXT_COUNT; id++) {
        if (jino_contexts[id].awaits == context) {
            jino_contexts[id].awaits = NULL;
        }
    }
    return true;
}

static inline int jino_current_domain(void) {
    return jino_in_handler() ? jino_kernel.handler->domain : jino_kernel.running->domain;
}

static void jino_lend_to(jino_context *other) {
    if (jino_in_handler() || !jino_await(other)) {
        jino_fault(jino_current_domain(), JINO_KERNEL_SITE, JINO_FAULT_DEADLOCK, jino_kernel.running->id);
    }
    jino_block();
}

void jino_wait_for(int context) {
    uint32_t lock = jino_port_lock();
    if (jino_contexts[context].state != JINO_SUSPENDED) {
        jino_lend_to(&jino_contexts[context]);
    }
    jino_port_unlock(lock);
}

void jino_wake_waiters(void) {
    uint32_t lock = jino_port_lock();
    if (jino_release_waiters(jino_kernel.running)) {
        jino_preempt();
    }
    jino_port_unlock(lock);
}
