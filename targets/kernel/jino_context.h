/* The scheduler's state as far as inline code reads it, and the safepoints. */
#ifndef JINO_CONTEXT_H
#define JINO_CONTEXT_H

/* Where a context is while it runs no Java. */
#define JINO_NO_DOMAIN JINO_DOMAIN_COUNT

/* A set of domains. It has room for JINO_NO_DOMAIN. */
#if JINO_DOMAIN_COUNT < 32
typedef uint32_t jino_domains;
#else
typedef uint64_t jino_domains;
#endif
#define JINO_DOMAIN_BIT(domain) ((jino_domains)1 << (domain))
#define JINO_ALL_DOMAINS (JINO_DOMAIN_BIT(JINO_DOMAIN_COUNT) - 1)

/* One portal call under way. It lies on the caller's stack. */
typedef struct jino_visit {
    struct jino_visit *outer;
    uint8_t from;
    /* The domain `from` has faulted since, so the call must not return into it. */
    bool stale;
    /* Not zero if the call has more to report than a number. */
    uint8_t reply;
    /* Fills the word, so that one store sets all three. */
    uint8_t unused;
    jino_recovery recovery;
} jino_visit;

typedef struct jino_context {
    uint8_t id;
    uint8_t state;
    /* The domain whose code it runs. */
    uint8_t domain;
    /* The other side of a portal copy, whose baton it needs too, or JINO_NO_DOMAIN. */
    uint8_t peer;
    /* The priority level of its place in the ready queue. */
    uint8_t level;
    uint8_t activations;
    /* The resource that it took last, plus one. */
    uint8_t resources;
    /* Whether its stack holds an activation. */
    bool started;
    /* Whether some context may be lending it the processor through `awaits`. */
    bool awaited;
    bool peer_lost;
    /* Whether it must take the slow way out of portal calls. */
    bool troubled;
    /* Its own domain faulted while it was in another. `revived` if it was activated since. */
    bool doomed, revived;
    /* It overran its budget inside another domain. `forgiven` once that domain took the blame. */
    bool overdrawn, forgiven;
    /* The reply to the portal call that has just returned, until the caller clears it. */
    uint8_t outcome;
    jino_visit *visit;
    struct jino_context *awaits;
    /* The batons that it kept when it was preempted. */
    jino_domains batons;
    uint32_t events, awaited_events;
    /* How many of its activations have ended. */
    uint32_t endings;
#if JINO_COUNTS_TURNS
    /* How often the scheduler has chosen it. While this stays the same, so does the stack of one that is not running. */
    uint32_t turns;
#endif
    void *peer_frames;
    void *frames[JINO_DOMAIN_COUNT];
    jino_port_context port;
} jino_context;

typedef struct {
    jino_context *running;
    /* The innermost running handler, if any. */
    struct jino_handler *handler;
    /* The domains that the running context cannot enter or return to without asking the kernel. */
    volatile jino_domains detour;
    /* The running context only runs because a more urgent one wants its baton. */
    volatile bool due;
    /* The running context has asked for the coming switch. */
    bool at_safepoint;
    /* Something may be out of the ordinary: `due` is set, a domain has faulted, or some context awaits
       another, is troubled or has a peer. Otherwise a switch need not look at any of that. */
    bool irregular;
    /* Tasks may have made garbage since idle work last started. */
    bool idle_was_left;
    uint8_t os_suspensions;
    uintptr_t stack_limit;
    /* The same, or above every stack while `due` is set, so that recursion tests both at once. */
    volatile uintptr_t poll_limit;

    /* Domains by state: whose baton a preempted context has; that portals may enter; whose hooks may
       run; whose interrupts may; whose collector holds both back; yet to be torn down; ended for good. */
    jino_domains held, open, hooked, live, held_back, faulted, stopped;
    /* By domain: whether its tasks have run since its collector last asked. */
    bool has_run[JINO_DOMAIN_COUNT + 1];

    /* The ready queue ends at `top`, with its most urgent entry. See scheduler.c. */
    uint16_t *top;
    uint16_t ready[JINO_READY_CAPACITY];
} jino_kernel_state;

extern jino_kernel_state jino_kernel;
extern jino_context jino_contexts[JINO_CONTEXT_COUNT];

/* Where the running code publishes its linked frames. It is null when a task or a handler starts. */
static inline void **jino_frames_slot(int domain) {
    return &jino_kernel.running->frames[domain];
}

static inline void *jino_frames_of(int domain, int context) {
    const jino_context *owner = &jino_contexts[context];
    return JINO_HAS_PORTALS && owner->peer_lost && owner->peer == domain ? NULL : owner->frames[domain];
}

#define JINO_STACK_EXHAUSTED() JINO_IS_PAST(jino_kernel.stack_limit)

#if JINO_SOFTWARE_TIME && JINO_HAS_TICK
#define JINO_POLL_DUE() JINO_UNLIKELY(--jino_simulation.fuel <= 0 || jino_kernel.due)
#define JINO_MAY_BE_EXHAUSTED_OR_DUE() true
#else
#define JINO_POLL_DUE() JINO_UNLIKELY(jino_kernel.due)
#define JINO_MAY_BE_EXHAUSTED_OR_DUE() JINO_IS_PAST(jino_kernel.poll_limit)
#endif

static inline void jino_set_stack_limit(uintptr_t limit) {
    jino_kernel.stack_limit = limit;
    jino_kernel.poll_limit = JINO_HAS_BATONS && jino_kernel.due ? UINTPTR_MAX : limit;
}

/*
 * Zeroes so many bytes of the stack beyond the caller's frame. The next function's frame then holds nothing that a
 * conservative collector could take for a reference, in the places that it never writes.
 */
void jino_scrub_stack(uint32_t bytes);

static inline int jino_current_context(void) {
    return jino_kernel.running->id;
}

/* A number for the context's current activation, with the context in its low byte. */
static inline int32_t jino_activation_of(int context) {
    return (int32_t)(jino_contexts[context].endings << 8 | (uint32_t)context);
}

#define jino_turns_of(context) ((int32_t)jino_contexts[context].turns)

static inline bool jino_in_handler(void) {
    return JINO_HAS_HANDLERS && jino_kernel.handler != NULL;
}

/* The Java class jino.vm.Safepoints describes these. */
static inline bool jino_has_run(int domain) {
    uint32_t lock = jino_port_lock();
    bool has_run = jino_kernel.has_run[domain];
    jino_kernel.has_run[domain] = false;
    jino_port_unlock(lock);
    return has_run;
}
void jino_hand_over(void);
void jino_wait_for(int context);
void jino_wake_waiters(void);
void jino_hold_handlers(int domain, bool hold);

void jino_console_begin(bool error);
void jino_console_end(void);

#endif
