/* The whole kernel of a system that has one task and calls no service. */

void *jino_frames;

static void jino_run_only_task(void);

static _Noreturn void jino_main(void) {
    jino_console_start();
    if (JINO_HAS_CLOCK) {
        jino_timer_start();
        jino_port_unlock(0);
    }
    jino_run_only_task();
    jino_shutdown(0);
}

void jino_tick(void) {
    uint32_t lock = jino_port_lock();
    jino_timer_read();
    jino_port_unlock(lock);
}

_Noreturn void jino_shutdown(int status) {
    jino_port_lock();
    jino_power_off(status);
}

void jino_console_put(int byte) {
    jino_console_write((uint8_t)byte);
}

void jino_fault_begin(int domain, int site, int32_t a, int32_t b) {
    jino_write_fault_head(domain, site, a, b);
}

_Noreturn void jino_fault_end(int domain) {
    (void)domain;
    jino_console_mark('.');
    jino_shutdown(1);
}

_Noreturn void jino_trapped(uint32_t address) {
    jino_fault(0, JINO_KERNEL_SITE, JINO_FAULT_TRAP, (int32_t)address);
}

jino_stack_range jino_live_stack(int context) {
    (void)context;
    return (jino_stack_range){(const char *)jino_port_stack_pointer(), jino_stacks[0].top};
}
