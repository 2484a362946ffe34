/*
 * A polled serial port, described by the board file, whose setup nodes switch it on. Before each byte it
 * waits for the `ready` bits of `status`, or for the `busy` ones to clear. A port that only signals that a
 * byte has gone gives `sent` instead: those bits are awaited after each byte, and then cleared.
 */

static void jino_console_start(void) {}

static void jino_console_write(uint8_t byte) {
    volatile uint32_t *status = (volatile uint32_t *)JINO_CONSOLE_STATUS;
#ifdef JINO_CONSOLE_READY
    while (!(*status & JINO_CONSOLE_READY)) {}
#endif
#ifdef JINO_CONSOLE_BUSY
    while (*status & JINO_CONSOLE_BUSY) {}
#endif
    *(volatile uint32_t *)JINO_CONSOLE_DATA = byte;
#ifdef JINO_CONSOLE_SENT
    while (!(*status & JINO_CONSOLE_SENT)) {}
    *status = 0;
#endif
    (void)status;
}
