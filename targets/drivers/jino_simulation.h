/* The lock of a board with software time, for its jino_arch.h. timer-virtual.c has the rest. */
#ifndef JINO_SIMULATION_H
#define JINO_SIMULATION_H

typedef struct {
    /* The polls until the timer's period ends. */
    int32_t fuel;
    bool locked;
    /* Whether anything may be waiting for the lock to open. */
    bool pending;
} jino_simulation_state;

extern jino_simulation_state jino_simulation;

void jino_deliver_interrupts(void);

static inline uint32_t jino_port_lock(void) {
    bool was_locked = jino_simulation.locked;
    jino_simulation.locked = true;
    return was_locked;
}

static inline void jino_port_unlock(uint32_t lock) {
    jino_simulation.locked = lock != 0;
    if (JINO_SCHEDULER && lock == 0 && jino_simulation.pending) {
        jino_deliver_interrupts();
    }
}

#endif
