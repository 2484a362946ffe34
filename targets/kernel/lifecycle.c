/*
 * Start-up, restart, the passing of time and idleness.
 *
 * The main context starts the domains above every task's priority, those that offer services before
 * those that use them. Then it launches them all, and becomes the idle loop.
 */

static bool jino_booting = true;

/* Lets the domain's tasks, alarms and interrupts start. Under the lock. */
JINO_RARE static void jino_launch(int domain) {
    for (int id = 0; id < JINO_TASK_COUNT; id++) {
        if (jino_context_configs[id].domain == domain && jino_context_configs[id].autostart) {
            jino_activate_locked(id);
        }
    }
    jino_arm_alarms_of(domain);
    jino_kernel.live |= JINO_DOMAIN_BIT(domain);
    jino_refresh_irqs();
}

/* Called once the domain's hooks exist as objects. */
static void jino_allow_hooks(int domain) {
    uint32_t lock = jino_port_lock();
    jino_kernel.hooked |= JINO_DOMAIN_BIT(domain) & ~jino_kernel.faulted;
    jino_port_unlock(lock);
}

/* Under the lock. */
static void jino_open(int domain) {
    jino_kernel.running->frames[domain] = NULL;
    jino_kernel.open |= JINO_DOMAIN_BIT(domain) & ~jino_kernel.faulted;
    jino_refresh_detour(jino_kernel.running);
}

/* The main context's first visit to a domain, which no portal could make, as it is not open yet. */
static void jino_begin_boot(jino_visit *visit, int domain) {
    uint32_t lock = jino_port_lock();
    jino_context *self = jino_kernel.running;
    visit->outer = NULL;
    visit->from = JINO_NO_DOMAIN;
    visit->stale = false;
    self->visit = visit;
    self->domain = (uint8_t)domain;
    jino_port_unlock(lock);
}

static void jino_end_boot(int domain) {
    jino_port_lock();
    jino_open(domain);
    if (JINO_USES_RESOURCES) {
        jino_drop_resources(&jino_kernel.running->resources, ~(jino_domains)0);
    }
    jino_forget_masks();
    jino_port_unlock(0);
}

#define JINO_BOOT(domain, start)                                                                             \
    do {                                                                                                     \
        jino_visit visit;                                                                                    \
        if (JINO_PORT_MARK(visit.recovery) == 0) {                                                           \
            jino_begin_boot(&visit, domain);                                                                 \
            start();                                                                                         \
            jino_end_boot(domain);                                                                           \
        }                                                                                                    \
        jino_portal_leave_slowly(&visit);                                                                    \
    } while (0)

/* Where a restarter goes when the domain has started again. */
JINO_RARE static _Noreturn void jino_restarted(int domain) {
    jino_port_lock();
    jino_open(domain);
    if (!jino_booting) {
        jino_launch(domain);
    }
    jino_end_activation(jino_kernel.running);
    jino_leave_for_good();
}

/* Sets `more` if the domain's collector has work left after one turn. */
#define JINO_COLLECT(domain, idle, more)                                                                     \
    do {                                                                                                     \
        jino_visit visit;                                                                                    \
        if ((jino_kernel.open & JINO_DOMAIN_BIT(domain)) && !JINO_PORTAL_FAULTED(&visit, JINO_NO_DOMAIN, domain, false)) { \
            (more) |= idle() != 0;                                                                           \
            *jino_frames_slot(domain) = NULL;                                                                \
            jino_portal_leave(&visit, JINO_NO_DOMAIN);                                                       \
        }                                                                                                    \
    } while (0)

JINO_DETACHED void jino_tick(void) {
    static uint32_t periods_done;
    uint32_t lock = jino_port_lock();
    jino_timer_read();
    if (JINO_HAS_TICK && !(JINO_MASKS_INTERRUPTS && jino_kernel.os_suspensions != 0)) {
        jino_pay_alarm_debts();
        while (periods_done != (uint32_t)jino_periods) {
            periods_done++;
            jino_advance_timed_counters();
            jino_pay_alarm_debts();
        }
        if (JINO_HAS_BUDGETS) {
            jino_enforce_budgets();
        }
        if (jino_is_outranked() || jino_kernel.faulted) {
            jino_preempt();
        }
    }
    jino_port_unlock(lock);
}

/* While no task can run. Simulated interrupts only ever come from running code. */
static bool jino_can_run_again(void) {
    for (int id = 0; !JINO_SOFTWARE_TIME && id < JINO_ISR_COUNT; id++) {
        if (jino_kernel.live & JINO_DOMAIN_BIT(jino_isr_configs[id].domain)) {
            return true;
        }
    }
    return jino_has_live_alarm();
}

static _Noreturn void jino_idle(void) {
    for (;;) {
        jino_port_lock();
        if (!jino_can_run_again()) {
            jino_shutdown(jino_kernel.stopped != 0);
        }
        if (JINO_HAS_IDLE_WORK) {
            jino_kernel.idle_was_left = false;
            jino_port_unlock(0);
            if (jino_collect_in_idle_time()) {
                continue;
            }
            jino_port_lock();
        }
        if (!JINO_HAS_IDLE_WORK || !jino_kernel.idle_was_left) {
            jino_port_sleep();
        }
        jino_port_unlock(0);
    }
}

JINO_RARE static _Noreturn void jino_main(void) {
    jino_console_start();
    jino_paint_stacks();
    for (int id = 0; id < JINO_CONTEXT_COUNT; id++) {
        jino_contexts[id].id = (uint8_t)id;
        jino_contexts[id].domain = jino_context_configs[id].domain;
        jino_contexts[id].peer = JINO_NO_DOMAIN;
    }
    jino_context *self = jino_kernel.running = &jino_contexts[JINO_MAIN];
    self->state = JINO_READY;
    self->started = true;
    self->level = JINO_BOOT_LEVEL;
    jino_kernel.ready[0] = JINO_ENTRY(JINO_IDLE_LEVEL, JINO_MAIN);
    jino_kernel.ready[1] = JINO_ENTRY(JINO_BOOT_LEVEL, JINO_MAIN);
    jino_kernel.top = &jino_kernel.ready[1];
    jino_set_stack_limit((uintptr_t)jino_stacks[JINO_MAIN].limit);
    jino_refresh_detour(jino_kernel.running);
    for (int id = 0; id < JINO_ISR_COUNT; id++) {
        jino_port_configure_irq(jino_isr_configs[id].irq, jino_isr_configs[id].level);
    }
    if (JINO_HAS_CLOCK) {
        jino_timer_start();
    }
    jino_port_unlock(0);

    jino_boot_domains();

    jino_port_lock();
    jino_booting = false;
    for (int domain = 0; domain < JINO_DOMAIN_COUNT; domain++) {
        if (jino_kernel.open & JINO_DOMAIN_BIT(domain)) {
            jino_launch(domain);
        }
    }
    jino_dequeue(self, 0);
    self->level = JINO_IDLE_LEVEL;
    jino_yield();
    jino_port_unlock(0);
    jino_idle();
}
