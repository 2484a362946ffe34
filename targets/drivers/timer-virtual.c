/*
 * A timer and an interrupt controller in software, so that runs repeat exactly.
 *
 * One poll is one cycle. Interrupts are delivered when the lock opens, by priority and nested.
 * A requested dispatch follows the last of them, as it would on hardware. This file supplies
 * the port's sleep, dispatch request and interrupt lines. The port's jino_port_dispatch calls
 * jino_simulated_select in place of jino_select.
 */

/* Reading the clock takes time too, or a loop that waits for it would never end. */
#define JINO_CYCLES_PER_CLOCK_READ 100

jino_simulation_state jino_simulation;

static bool jino_tick_is_pending;

static void jino_timer_start(void) {
    jino_simulation.fuel = JINO_TICK_CYCLES;
}

static void jino_timer_raise(void) {
    jino_tick_is_pending = jino_simulation.pending = true;
}

static uint32_t jino_timer_read(void) {
    while (jino_simulation.fuel <= 0) {
        jino_simulation.fuel += JINO_TICK_CYCLES;
        jino_periods++;
        jino_timer_raise();
    }
    return (uint32_t)(JINO_TICK_CYCLES - jino_simulation.fuel);
}

static void jino_simulate_clock_read(void) {
    jino_simulation.fuel -= JINO_CYCLES_PER_CLOCK_READ;
}

#if JINO_SCHEDULER

static struct {
    /* 0 in a task, 1 in the timer's interrupt, and above that a line's level plus one. */
    int level;
    bool dispatch;
    struct {
        bool enabled, pending;
    } lines[JINO_ROOM_FOR(JINO_ISR_COUNT)];
} jino_controller;

static void jino_port_sleep(void) {
    if (!jino_simulation.pending) {
        jino_simulation.fuel = 0;
        jino_timer_read();
    }
}

static void jino_port_request_dispatch(void) {
    jino_controller.dispatch = jino_simulation.pending = true;
}

static jino_context *jino_simulated_select(void) {
    jino_controller.dispatch = false;
    return jino_select();
}

static void jino_port_configure_irq(int irq, int level) {
    (void)irq;
    (void)level;
}

static void jino_port_enable_irq(int irq, bool enable) {
    for (int id = 0; id < JINO_ISR_COUNT; id++) {
        if (jino_isr_configs[id].irq == irq) {
            jino_controller.lines[id].enabled = enable;
            jino_simulation.pending |= enable && jino_controller.lines[id].pending;
        }
    }
}

static void jino_port_set_irq_pending(int irq, bool pending) {
    for (int id = 0; id < JINO_ISR_COUNT; id++) {
        if (jino_isr_configs[id].irq == irq) {
            jino_controller.lines[id].pending = pending;
            jino_simulation.pending |= pending;
        }
    }
}

/* The handler to run next, or -1. Within a level the lowest line goes first. */
static int jino_most_urgent_isr(void) {
    int best = -1;
    for (int id = 0; id < JINO_ISR_COUNT; id++) {
        const jino_isr_config *isr = &jino_isr_configs[id];
        if (!jino_controller.lines[id].enabled || !jino_controller.lines[id].pending) {
            continue;
        }
        const jino_isr_config *rival = &jino_isr_configs[best < 0 ? id : best];
        bool first = isr->level > rival->level || (isr->level == rival->level && isr->irq <= rival->irq);
        if (isr->level + 1 > jino_controller.level && first) {
            best = id;
        }
    }
    return best;
}

JINO_DETACHED void jino_deliver_interrupts(void) {
    int outer = jino_controller.level;
    for (;;) {
        jino_simulation.pending = false;
        int isr = jino_most_urgent_isr();
        if (isr >= 0) {
            jino_controller.lines[isr].pending = false;
            jino_controller.level = jino_isr_configs[isr].level + 1;
            JINO_PORT_HANDLE(jino_call_isr, isr);
        } else if (outer == 0 && jino_tick_is_pending) {
            jino_tick_is_pending = false;
            jino_controller.level = 1;
            JINO_PORT_HANDLE(jino_tick, );
        } else if (outer == 0 && jino_controller.dispatch) {
            jino_simulation.locked = true;
            jino_port_dispatch();
            jino_simulation.locked = false;
        } else {
            return;
        }
        jino_controller.level = outer;
    }
}

#endif
