/*
 * For real chips. No emulator has this device, and this file has never run.
 *
 * The watchdog guards the vector bases and the clocks of peripherals through its ENDINIT bit. Start-up
 * opens them, and switches the watchdog off.
 */

#define JINO_WATCHDOG_CON0(base) JINO_REGISTER(base)
#define JINO_WATCHDOG_CON1(base) JINO_REGISTER((base) + 4)
enum { JINO_ENDINIT = 1, JINO_WATCHDOG_LOCK = 2, JINO_WATCHDOG_DISABLE = 8 };

/* One write unlocks the register with a password made from its own bits, and the next may change it. */
static void jino_set_endinit(uintptr_t base, uint32_t endinit) {
#if __TRICORE_CORE__ < 0x160
    uint32_t kept = (JINO_WATCHDOG_CON0(base) & 0xFFFFFF01) | 0xF0;
    JINO_WATCHDOG_CON0(base) = kept | (JINO_WATCHDOG_CON1(base) & 0xC);
#else
    uint32_t kept = (JINO_WATCHDOG_CON0(base) ^ 0xFC) & ~3u;
    JINO_WATCHDOG_CON0(base) = kept | JINO_ENDINIT;
#endif
    JINO_WATCHDOG_CON0(base) = (kept & ~1u) | JINO_WATCHDOG_LOCK | endinit;
    while ((JINO_WATCHDOG_CON0(base) & JINO_ENDINIT) != endinit) {}
}

static void jino_open_protected_registers(void) {
#ifdef JINO_SAFETY_WATCHDOG
    jino_set_endinit(JINO_SAFETY_WATCHDOG, 0);
    JINO_WATCHDOG_CON1(JINO_SAFETY_WATCHDOG) |= JINO_WATCHDOG_DISABLE;
#endif
    jino_set_endinit(JINO_WATCHDOG, 0);
    JINO_WATCHDOG_CON1(JINO_WATCHDOG) |= JINO_WATCHDOG_DISABLE;
}

static void jino_close_protected_registers(void) {
    jino_set_endinit(JINO_WATCHDOG, JINO_ENDINIT);
#ifdef JINO_SAFETY_WATCHDOG
    jino_set_endinit(JINO_SAFETY_WATCHDOG, JINO_ENDINIT);
#endif
}
