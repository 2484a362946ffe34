/* TIMER0 of the nRF51, which has no SysTick. It runs free over 32 bits, and compares for each period. */

#define JINO_NRF_TIMER(offset) JINO_REGISTER(JINO_TIMER_ADDRESS + (offset))
#define JINO_NRF_TASKS_START JINO_NRF_TIMER(0x000)
#define JINO_NRF_TASKS_CAPTURE1 JINO_NRF_TIMER(0x044)
#define JINO_NRF_EVENTS_COMPARE0 JINO_NRF_TIMER(0x140)
#define JINO_NRF_INTENSET JINO_NRF_TIMER(0x304)
#define JINO_NRF_BITMODE JINO_NRF_TIMER(0x508)
#define JINO_NRF_PRESCALER JINO_NRF_TIMER(0x510)
#define JINO_NRF_CC0 JINO_NRF_TIMER(0x540)
#define JINO_NRF_CC1 JINO_NRF_TIMER(0x544)
#define JINO_NRF_32_BITS 3u
#define JINO_NRF_COMPARE0_INTERRUPT (1u << 16)

static uint32_t jino_period_start;

static void jino_timer_start(void) {
    JINO_NRF_BITMODE = JINO_NRF_32_BITS;
    JINO_NRF_PRESCALER = 0;
    JINO_NRF_CC0 = JINO_TICK_CYCLES;
    JINO_NRF_INTENSET = JINO_NRF_COMPARE0_INTERRUPT;
    JINO_NRF_TASKS_START = 1;
    jino_port_configure_irq(JINO_TIMER_IRQ, 0);
    jino_port_enable_irq(JINO_TIMER_IRQ, true);
}

static void jino_timer_raise(void) {
    jino_port_set_irq_pending(JINO_TIMER_IRQ, true);
}

static uint32_t jino_timer_read(void) {
    for (;;) {
        JINO_NRF_TASKS_CAPTURE1 = 1;
        uint32_t cycles = JINO_NRF_CC1 - jino_period_start;
        if (cycles < JINO_TICK_CYCLES) {
            return cycles;
        }
        jino_periods++;
        jino_period_start += JINO_TICK_CYCLES;
        JINO_NRF_CC0 = jino_period_start + JINO_TICK_CYCLES;
        JINO_NRF_EVENTS_COMPARE0 = 0;
        /* Clearing the event may have withdrawn the interrupt before it was taken. */
        jino_timer_raise();
    }
}
