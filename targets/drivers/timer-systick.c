/* The Cortex-M SysTick timer on the processor's clock. It counts down, and flags each arrival at zero. */

#define JINO_SYST_CSR JINO_REGISTER(0xE000E010)
#define JINO_SYST_RVR JINO_REGISTER(0xE000E014)
#define JINO_SYST_CVR JINO_REGISTER(0xE000E018)
#define JINO_SYST_RUN_WITH_INTERRUPT 7u
#define JINO_SYST_COUNTFLAG (1u << 16)

static void jino_timer_start(void) {
    JINO_SYST_RVR = JINO_TICK_CYCLES - 1;
    JINO_SYST_CVR = 0;
    JINO_SYST_CSR = JINO_SYST_RUN_WITH_INTERRUPT;
}

/* Whoever sees the flag counts the period, so the time stays right while interrupts are masked. */
static uint32_t jino_timer_read(void) {
    uint32_t left = JINO_SYST_CVR;
    if (JINO_SYST_CSR & JINO_SYST_COUNTFLAG) {
        jino_periods++;
        left = JINO_SYST_CVR;
    }
    return left == 0 ? 0 : JINO_TICK_CYCLES - left;
}

static void jino_timer_raise(void) {
    JINO_SCB_ICSR = JINO_ICSR_PENDSTSET;
}
