/*
 * Execution budgets. A task's account starts afresh with each activation and after each wait for an
 * event. Time in handlers is charged to nobody. The timer's interrupt looks at the running task's account.
 */

static struct {
    /* When the running task's account was last brought up to date. */
    uint64_t since;
    uint64_t used[JINO_HAS_BUDGETS ? JINO_ROOM_FOR(JINO_TASK_COUNT) : 1];
} jino_accounts;

static inline uint64_t jino_budget_of(const jino_context *context) {
    return JINO_HAS_BUDGETS && jino_is_task(context) ? jino_budgets[context->id] : 0;
}

static void jino_switch_budgets(const jino_context *previous, const jino_context *next) {
    uint64_t now = jino_now();
    if (jino_budget_of(previous) != 0) {
        jino_accounts.used[previous->id] += now - jino_accounts.since;
    }
    if (jino_budget_of(next) != 0 && !next->started) {
        jino_accounts.used[next->id] = 0;
    }
    jino_accounts.since = now;
}

/* For the running context. Under the lock. */
static void jino_refill_budget(const jino_context *context) {
    if (jino_budget_of(context) != 0) {
        jino_accounts.used[context->id] = 0;
        jino_accounts.since = jino_now();
    }
}

static inline void jino_exempt_from_budget(uint64_t nanoseconds) {
    jino_accounts.since += nanoseconds;
}

static bool jino_has_overrun(const jino_context *running) {
    uint64_t budget = jino_budget_of(running);
    return budget != 0 && running->started && running->state == JINO_READY &&
           jino_accounts.used[running->id] + (jino_now() - jino_accounts.since) > budget;
}
