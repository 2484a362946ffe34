/*
 * QEMU's TriCore boards have no serial port. But QEMU logs the address of each store that hits no memory,
 * so a byte is printed by storing to an unused range. A word stored to `exit` ends the test board.
 */

static void jino_console_start(void) {}

static void jino_console_write(uint8_t byte) {
    ((volatile uint8_t *)JINO_CONSOLE_ADDRESS)[byte] = 0;
}

#ifdef JINO_CONSOLE_EXIT
#define JINO_PORT_EXIT_TELLS_STATUS

static void jino_console_exit(int status) {
    JINO_REGISTER(JINO_CONSOLE_EXIT) = (uint32_t)status & 0xFF;
}
#endif
