/*
 * What happens to a domain that faults, and how the system ends.
 *
 * A fault only condemns the domain: its handlers and portals close at once. The scheduler tears it down
 * before it next chooses, as no handler is running then and every context is saved.
 */

/* For each domain whose restart is in the background: when it gets its full priority. Otherwise 0. */
static uint64_t jino_back_off_until[JINO_DOMAIN_COUNT];

JINO_RARE _Noreturn void jino_shutdown(int status) {
    static bool under_way;
    /* Lets a preempted task finish its line. */
    jino_console_begin(false);
    jino_end_print_calls(true);
    jino_port_lock();
    if (jino_console.owner != NULL) {
        jino_free_console(1);
    }
    if (JINO_HAS_SHUTDOWN_HOOKS && !under_way) {
        under_way = true;
        jino_errors.status = status;
        JINO_PORT_HANDLE(jino_call_shutdown_hooks, );
    }
    jino_power_off(status);
}

/* Under the lock. */
JINO_RARE static void jino_condemn(int domain) {
    int on_fault = jino_domain_configs[domain].on_fault;
    if (on_fault == JINO_ON_FAULT_HALT) {
        jino_shutdown(1);
    }
    jino_domains bit = JINO_DOMAIN_BIT(domain);
    bool was_starting = !((jino_kernel.open | jino_kernel.faulted) & bit);
    jino_kernel.faulted |= bit;
    jino_kernel.irregular = true;
    jino_kernel.open &= ~bit;
    jino_kernel.hooked &= ~bit;
    jino_kernel.live &= ~bit;
    /* A domain that cannot start would only fault again. */
    if (on_fault == JINO_ON_FAULT_STOP || was_starting) {
        jino_kernel.stopped |= bit;
    }
    jino_refresh_irqs();
}

JINO_RARE void jino_fault_begin(int domain, int site, int32_t a, int32_t b) {
    jino_console_begin(false);
    /* A second fault, in a handler or by an overrun, would end the task and cut its record short. */
    uint32_t lock = jino_port_lock();
    jino_kernel.live &= ~JINO_DOMAIN_BIT(domain);
    jino_refresh_irqs();
    jino_port_unlock(lock);
    jino_write_fault_head(domain, site, a, b);
}

static void jino_close_fault_record(void) {
    jino_console_mark('.');
    jino_end_print_calls(true);
}

JINO_RARE _Noreturn void jino_fault_end(int domain) {
    jino_close_fault_record();
    jino_port_lock();
    if (domain != JINO_NO_DOMAIN) {
        jino_condemn(domain);
        if (jino_in_handler()) {
            jino_port_unwind(&jino_kernel.handler->recovery);
        }
        jino_forget_masks();
        jino_yield();
    }
    /* No domain can take the blame. */
    jino_power_off(1);
}

JINO_RARE _Noreturn void jino_trapped(uint32_t address) {
    int domain = jino_current_domain();
    jino_fault_begin(domain == JINO_NO_DOMAIN ? 0 : domain, JINO_KERNEL_SITE, JINO_FAULT_TRAP, (int32_t)address);
    jino_fault_end(domain);
}

/*
 * Blames a domain for the running task's overrun. Under the lock. Its restart keeps to the background
 * for as long as the budget, or a task that spins after each restart would starve the others all the same.
 */
JINO_RARE static void jino_condemn_for_overrun(int domain) {
    const jino_context *task = jino_kernel.running;
    if (jino_kernel.live & JINO_DOMAIN_BIT(domain)) {
        jino_fault_begin(domain, JINO_KERNEL_SITE, JINO_FAULT_BUDGET, task->id);
        jino_close_fault_record();
        jino_condemn(domain);
        jino_refill_budget(task);
        jino_back_off_until[domain] = jino_now() + jino_budget_of(task);
    }
}

/*
 * In the timer's interrupt, under the lock. A task cannot be stopped inside another domain without harm
 * to it, so there it gets one more budget. If it comes home in that time, its own domain faults. If not,
 * the domain that keeps it does, and the task is forgiven, once in an activation.
 */
static void jino_enforce_budgets(void) {
    jino_context *task = jino_kernel.running;
    bool reports_fault = task->domain != JINO_NO_DOMAIN && !(jino_kernel.live & JINO_DOMAIN_BIT(task->domain));
    if (!reports_fault && jino_has_overrun(task)) {
        if (JINO_HAS_PORTALS && task->visit != NULL && !task->overdrawn) {
            task->overdrawn = true;
            jino_trouble(task);
            jino_refresh_detour(task);
            jino_refill_budget(task);
        } else if (task->domain != JINO_NO_DOMAIN) {
            jino_condemn_for_overrun(task->domain);
            task->overdrawn = task->forgiven;
            task->forgiven = true;
        }
    }
    for (int domain = 0; JINO_HAS_RESTARTS && domain < JINO_DOMAIN_COUNT; domain++) {
        bool torn_down = !(jino_kernel.faulted & JINO_DOMAIN_BIT(domain));
        if (jino_back_off_until[domain] != 0 && torn_down && jino_now() >= jino_back_off_until[domain]) {
            jino_context *restarter = &jino_contexts[jino_domain_configs[domain].restarter];
            jino_back_off_until[domain] = 0;
            if (restarter->id != JINO_MAIN && restarter->state == JINO_READY && !restarter->started) {
                jino_move_to_level(restarter, jino_config_of(restarter)->run_level);
            }
        }
    }
}

static void jino_drop_peer(jino_context *context) {
    if (JINO_HAS_PORTALS && context->peer != JINO_NO_DOMAIN) {
        context->frames[context->peer] = context->peer_lost ? NULL : context->peer_frames;
        context->peer = JINO_NO_DOMAIN;
        context->peer_lost = false;
    }
}

/* Where a context goes on that was visiting a domain when it faulted. */
_Noreturn void jino_evicted(void);
_Noreturn void jino_evicted(void) {
    jino_port_unwind(&jino_kernel.running->visit->recovery);
}

/* Takes from a context all that ties it to a faulted domain. */
static void jino_evict(jino_context *context, int domain) {
    context->frames[domain] = NULL;
    if (JINO_USES_RESOURCES && context->resources != 0) {
        jino_drop_resources(&context->resources, JINO_DOMAIN_BIT(domain));
        jino_apply_ceilings(context);
        jino_release_waiters(context);
    }
    if (jino_config_of(context)->domain == domain) {
        for (; context->activations > 1; context->activations--) {
            jino_dequeue(context, 1);
        }
        context->doomed = JINO_HAS_PORTALS;
        context->revived = false;
    }
    for (jino_visit *visit = context->visit; JINO_HAS_PORTALS && visit != NULL; visit = visit->outer) {
        if (visit->from == domain) {
            visit->stale = true;
            jino_trouble(context);
        }
    }
    context->peer_lost |= context->peer == domain;
    if (context->domain != domain) {
        return;
    }

    context->awaits = NULL;
    context->outcome = 0;
    jino_drop_batons(context);
    jino_drop_peer(context);
    if (context->visit == NULL) {
        jino_end_activation(context);
        return;
    }
    jino_abandon_console(context);
    jino_release_waiters(context);
    if (context->state == JINO_WAITING) {
        jino_make_ready(context);
    }
    context->domain = JINO_NO_DOMAIN;
    jino_port_divert(&context->port, jino_evicted);
}

static void jino_tear_down(int domain) {
    jino_kernel.held_back &= ~JINO_DOMAIN_BIT(domain);
    jino_cancel_alarms_of(domain);
    for (int id = 0; id < JINO_ISR_COUNT; id++) {
        if (jino_isr_configs[id].domain == domain) {
            jino_port_set_irq_pending(jino_isr_configs[id].irq, false);
        }
    }
    for (int id = 0; id < JINO_CONTEXT_COUNT; id++) {
        if (jino_contexts[id].state != JINO_SUSPENDED) {
            jino_evict(&jino_contexts[id], domain);
        }
    }
    if (JINO_HAS_RESTARTS && !(jino_kernel.stopped & JINO_DOMAIN_BIT(domain))) {
        jino_context *restarter = &jino_contexts[jino_domain_configs[domain].restarter];
        jino_activate_locked(restarter->id);
        if (!JINO_HAS_BUDGETS || jino_back_off_until[domain] == 0) {
            jino_move_to_level(restarter, jino_config_of(restarter)->run_level);
        }
    }
}

JINO_RARE static void jino_tear_down_faulted(void) {
    for (int domain = 0; domain < JINO_DOMAIN_COUNT; domain++) {
        if (jino_kernel.faulted & JINO_DOMAIN_BIT(domain)) {
            jino_tear_down(domain);
        }
    }
    jino_kernel.faulted = 0;
}
