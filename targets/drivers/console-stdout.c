/* The host's standard output, a line at a time, so that a run that is killed loses little. */

#include <stdio.h>

#define JINO_PORT_EXIT_TELLS_STATUS

static void jino_console_start(void) {
    static char buffer[4096];
    setvbuf(stdout, buffer, _IOLBF, sizeof buffer);
}

static void jino_console_write(uint8_t byte) {
    putchar_unlocked(byte);
}
