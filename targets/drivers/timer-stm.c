/*
 * The TriCore system timer, for real chips. QEMU lacks it, and this file has never run.
 * Its low 32 bits run free, and the first compare register ends each period.
 */

#define JINO_STM(offset) JINO_REGISTER(JINO_TIMER_ADDRESS + (offset))
#define JINO_STM_TIM0 JINO_STM(0x10)
#define JINO_STM_CMP0 JINO_STM(0x30)
#define JINO_STM_CMCON JINO_STM(0x38)
#define JINO_STM_ICR JINO_STM(0x3C)
#define JINO_STM_ISCR JINO_STM(0x40)
enum { JINO_STM_COMPARE_32_BITS = 31, JINO_STM_CMP0_ENABLE = 1, JINO_STM_CMP0_CLEAR = 1 };

static uint32_t jino_period_start;

static void jino_timer_start(void) {
    jino_period_start = JINO_STM_TIM0;
    JINO_STM_CMCON = JINO_STM_COMPARE_32_BITS;
    JINO_STM_CMP0 = jino_period_start + JINO_TICK_CYCLES;
    JINO_STM_ISCR = JINO_STM_CMP0_CLEAR;
    JINO_STM_ICR = JINO_STM_CMP0_ENABLE;
    jino_open_timer_node();
}

static void jino_timer_raise(void) {
    jino_open_timer_node();
    jino_signal_node(JINO_TIMER_NODE, JINO_NODE_SET);
}

/* Reading again after each new compare value makes sure that the timer has not passed it already. */
static uint32_t jino_timer_read(void) {
    for (;;) {
        uint32_t cycles = JINO_STM_TIM0 - jino_period_start;
        if (cycles < JINO_TICK_CYCLES) {
            return cycles;
        }
        jino_periods++;
        jino_period_start += JINO_TICK_CYCLES;
        JINO_STM_ISCR = JINO_STM_CMP0_CLEAR;
        JINO_STM_CMP0 = jino_period_start + JINO_TICK_CYCLES;
    }
}
