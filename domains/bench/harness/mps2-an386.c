/* Runs a C twin on the bare mps2-an386, with semihosting for its console. */
#include "bench.h"

#define CPACR (*(volatile uint32_t *)0xE000ED88)
#define TIMER_CONTROL (*(volatile uint32_t *)0x40000000)
#define TIMER_VALUE (*(volatile uint32_t *)0x40000004)
#define TIMER_RELOAD (*(volatile uint32_t *)0x40000008)

enum { FPU_FULL_ACCESS = 0xF << 20, NANOSECONDS_PER_TICK = 40 };
enum { SEMIHOSTING_WRITE = 4, SEMIHOSTING_EXIT = 0x20, APPLICATION_EXIT = 0x20026 };

extern uint32_t data_load[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

static void semihosting(uint32_t operation, const void *argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void finish(uint32_t status) {
    const uint32_t reason[] = {APPLICATION_EXIT, status};
    semihosting(SEMIHOSTING_EXIT, reason);
}

int64_t bench_nanoseconds(void) {
    return (int64_t)(UINT32_MAX - TIMER_VALUE) * NANOSECONDS_PER_TICK;
}

void bench_write(bool error, const char *text) {
    (void)error;
    semihosting(SEMIHOSTING_WRITE, text);
}

void reset(void) {
    CPACR |= FPU_FULL_ACCESS;
    __asm__ volatile("dsb\n\tisb");
    const uint32_t *initial = data_load;
    for (volatile uint32_t *word = data_start; word < data_end; word++) {
        *word = *initial++;
    }
    for (volatile uint32_t *word = bss_start; word < bss_end; word++) {
        *word = 0;
    }
    TIMER_RELOAD = UINT32_MAX;
    TIMER_VALUE = UINT32_MAX;
    TIMER_CONTROL = 1;
    bench_measure(1);
    finish(0);
}

static void fault(void) {
    finish(1);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
