/*
 * The console of a system with several writers, which keeps each print call whole.
 *
 * A task owns the console for one call, and a task that finds it owned lends the processor to the owner.
 * Neither gives up its baton meanwhile, so the owner can always run. Code that cannot wait (a handler, or
 * a task with interrupts masked) prints under the lock, into a buffer if there is an owner, who sends it.
 */

#define JINO_MAY_DEFER (JINO_HAS_HANDLERS || JINO_HAS_BUDGETS || JINO_MASKS_INTERRUPTS)

typedef struct {
    uint8_t depth;
    bool error;
} jino_print_call;

static struct {
    jino_context *owner;
    jino_print_call owned, locked;
    uint32_t lock;
    bool deferring;
    uint16_t sent, filled;
    uint8_t deferred[JINO_MAY_DEFER ? JINO_CONSOLE_BUFFER : 1];
} jino_console;

static bool jino_owns_console(const jino_context *context) {
    return jino_console.owner == context;
}

/* Called under the lock. With `lock` 0, it lets interrupts in while each byte goes out. */
static void jino_send_deferred(uint32_t lock) {
    while (JINO_MAY_DEFER && jino_console.sent < jino_console.filled) {
        uint8_t byte = jino_console.deferred[jino_console.sent++];
        jino_port_unlock(lock);
        jino_console_write(byte);
        jino_port_lock();
    }
    jino_console.sent = jino_console.filled = 0;
}

void jino_console_put(int byte) {
    if (JINO_MAY_DEFER && jino_console.deferring) {
        if (jino_console.filled == sizeof jino_console.deferred) {
            /* A torn line is better than a lost one. */
            jino_send_deferred(1);
        }
        jino_console.deferred[jino_console.filled++] = (uint8_t)byte;
    } else {
        jino_console_write((uint8_t)byte);
    }
}

void jino_console_begin(bool error) {
    uint32_t lock = jino_port_lock();
    jino_context *self = jino_kernel.running;
    jino_print_call *call = &jino_console.owned;
    bool masked = lock != 0 || (JINO_MASKS_INTERRUPTS && jino_kernel.os_suspensions != 0);
    if (masked || jino_in_handler()) {
        call = &jino_console.locked;
        if (call->depth++ == 0) {
            jino_console.lock = lock;
            jino_console.deferring = jino_console.owner != NULL;
        }
    } else {
        while (jino_console.owner != NULL && jino_await(jino_console.owner)) {
            jino_port_dispatch();
        }
        jino_console.owner = self;
        call->depth++;
        jino_port_unlock(lock);
    }
    if (error && !call->error) {
        call->error = true;
        jino_console_mark('e');
    }
}

static void jino_close_print_call(jino_print_call *call) {
    call->depth = 0;
    if (call->error) {
        call->error = false;
        jino_console_mark('o');
    }
}

/* Under the lock. */
static void jino_free_console(uint32_t lock) {
    jino_context *owner = jino_console.owner;
    jino_close_print_call(&jino_console.owned);
    jino_send_deferred(lock);
    jino_console.owner = NULL;
    if (jino_release_waiters(owner)) {
        jino_preempt();
    }
}

/* Under the lock. */
static void jino_abandon_console(const jino_context *context) {
    if (JINO_UNLIKELY(jino_owns_console(context))) {
        jino_free_console(1);
    }
}

/* Ends the innermost print call, or all those of the running code. */
static void jino_end_print_calls(bool all) {
    uint32_t lock = jino_port_lock();
    if (jino_console.locked.depth > 0) {
        if (all || --jino_console.locked.depth == 0) {
            jino_close_print_call(&jino_console.locked);
            jino_console.deferring = false;
            lock = jino_console.lock;
        }
    } else if (jino_owns_console(jino_kernel.running) && (all || --jino_console.owned.depth == 0)) {
        jino_free_console(lock);
    }
    jino_port_unlock(lock);
}

void jino_console_end(void) {
    jino_end_print_calls(false);
}
