/* Arm semihosting: an emulator or a debugger prints, and ends the run. Without one, the processor traps. */

#define JINO_PORT_EXIT_TELLS_STATUS

enum { JINO_SYS_WRITEC = 3, JINO_SYS_EXIT_EXTENDED = 0x20, JINO_APPLICATION_EXIT = 0x20026 };

static inline void jino_semihost(uint32_t operation, const void *argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void jino_console_start(void) {}

static void jino_console_write(uint8_t byte) {
    jino_semihost(JINO_SYS_WRITEC, &byte);
}

static void jino_console_exit(int status) {
    uint32_t reason[2] = {JINO_APPLICATION_EXIT, (uint32_t)status};
    jino_semihost(JINO_SYS_EXIT_EXTENDED, reason);
}
