/* What jino_context.h offers, for a system without a scheduler. */
#ifndef JINO_SINGLE_H
#define JINO_SINGLE_H

extern void *jino_frames;

static inline void **jino_frames_slot(int domain) {
    (void)domain;
    return &jino_frames;
}

static inline void *jino_frames_of(int domain, int context) {
    (void)context;
    return *jino_frames_slot(domain);
}

#define JINO_STACK_EXHAUSTED() JINO_IS_PAST(JINO_PORT_MAIN_LIMIT)
#define JINO_POLL_DUE() false
#define JINO_MAY_BE_EXHAUSTED_OR_DUE() JINO_STACK_EXHAUSTED()

#define jino_current_context() 0
#define jino_activation_of(context) ((void)(context), 0)
#define jino_turns_of(context) ((void)(context), 0)
#define jino_in_handler() false
#define jino_hand_over() ((void)0)
#define jino_wait_for(context) ((void)(context))
#define jino_scrub_stack(bytes) ((void)(bytes))
#define jino_wake_waiters() ((void)0)
#define jino_hold_handlers(domain, hold) ((void)0)

/* Local to the domain's file, so that the C compiler removes it where nothing prints an error. */
__attribute__((unused)) static bool jino_printing_error;

static inline void jino_console_begin(bool error) {
    if (error) {
        jino_printing_error = true;
        jino_console_mark('e');
    }
}

static inline void jino_console_end(void) {
    if (jino_printing_error) {
        jino_printing_error = false;
        jino_console_mark('o');
    }
}

#endif
