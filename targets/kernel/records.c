/* The console's records, which the host's tools turn into messages. 0xFF starts one. */

void jino_console_mark(int letter) {
    jino_console_put(0xFF);
    jino_console_put(letter);
}

__attribute__((noinline)) __attribute__((noinline)) void jino_console_hex(int32_t word) {
    for (int shift = 28; shift >= 0; shift -= 4) {
        int digit = (int)((uint32_t)word >> shift & 15);
        jino_console_put(digit + (digit < 10 ? '0' : 'a' - 10));
    }
}

static void jino_write_return_address(uintptr_t address) {
    jino_console_mark('r');
    jino_console_hex((int32_t)address);
}

__attribute__((cold)) static void jino_write_fault_head(int domain, int site, int32_t a, int32_t b) {
    jino_console_mark('f');
    jino_console_hex(domain);
    jino_console_hex(site);
    jino_console_hex(a);
    jino_console_hex(b);
    if (site != JINO_KERNEL_SITE) {
        jino_port_write_callers();
    }
}

_Noreturn void jino_fault(int domain, int site, int32_t a, int32_t b) {
    jino_fault_begin(domain, site, a, b);
    jino_fault_end(domain);
}

/* Under the lock. */
static _Noreturn void jino_power_off(int status) {
#ifndef JINO_PORT_EXIT_TELLS_STATUS
    jino_console_mark('x');
    jino_console_hex(status);
#endif
    jino_port_exit(status);
}
