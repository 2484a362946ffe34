/* Time since start-up, from the timer's periods and its cycles since the last. */

/* Under the lock. */
static uint64_t jino_now(void) {
    uint32_t cycles = jino_timer_read();
#if JINO_TICK_CYCLES * JINO_NS_PER_CYCLE_NUMERATOR <= UINT32_MAX
    uint32_t scaled = cycles * (uint32_t)JINO_NS_PER_CYCLE_NUMERATOR;
    return jino_periods * JINO_TICK_NS + scaled / (uint32_t)JINO_NS_PER_CYCLE_DENOMINATOR;
#else
    uint64_t scaled = (uint64_t)cycles * JINO_NS_PER_CYCLE_NUMERATOR;
    return jino_periods * JINO_TICK_NS + scaled / JINO_NS_PER_CYCLE_DENOMINATOR;
#endif
}

int64_t jino_nano_time(void) {
#ifdef JINO_PORT_REAL_TIME
    int64_t real;
    if (jino_port_real_time(&real)) {
        return real;
    }
#endif
    uint32_t lock = jino_port_lock();
#if JINO_SOFTWARE_TIME
    jino_simulate_clock_read();
#endif
    uint64_t now = jino_now();
    jino_port_unlock(lock);
    return (int64_t)now;
}
