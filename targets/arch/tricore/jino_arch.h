/*
 * TriCore 1.3 and 1.6.
 *
 * A call saves the caller's registers in a save area, which the processor takes from a linked list. Each
 * stack has a run of areas of its own, linked in the order of their addresses. So those in use are the
 * first of the run, and the link word in PCXI or FCX tells how deep the calls are.
 */
#ifndef JINO_ARCH_H
#define JINO_ARCH_H

#include "jino_floats.h"

enum {
    JINO_PCXI = 0xFE00,
    JINO_PSW = 0xFE04,
    JINO_BIV = 0xFE20,
    JINO_BTV = 0xFE24,
    JINO_ICR = 0xFE2C,
    JINO_FCX = 0xFE38,
    JINO_LCX = 0xFE3C,
};

#define JINO_READ_CORE(name)                                                                                 \
    __extension__({                                                                                          \
        uint32_t jino_word;                                                                                  \
        __asm__ volatile("mfcr %0, %1" : "=d"(jino_word) : "i"(name));                                       \
        jino_word;                                                                                           \
    })

#define JINO_WRITE_CORE(name, value)                                                                         \
    __asm__ volatile("mtcr %0, %1\n\tisync" ::"i"(name), "d"((uint32_t)(value)) : "memory")

/* A call under way. Its save area has all else that its return needs. */
typedef struct {
    uint32_t pcxi;
    void *return_address;
} jino_call;

typedef struct {
    jino_call call;
    uint32_t stack_pointer, frame_pointer;
} jino_recovery;

typedef struct {
    /* Its call of jino_port_dispatch. */
    jino_call call;
    /* What it runs instead of returning from there: on an empty stack if `fresh`. */
    void (*target)(void);
    bool fresh;
} jino_port_context;

__attribute__((returns_twice)) int jino_port_mark(jino_recovery *point);
#define JINO_PORT_MARK(point) jino_port_mark(&(point))

__attribute__((always_inline)) static inline uintptr_t jino_port_stack_pointer(void) {
    uintptr_t sp;
    __asm__ volatile("mov.d %0, %%sp" : "=d"(sp));
    return sp;
}

#define JINO_PORT_MAIN_LIMIT ((uintptr_t)jino_stack_main_limit)
#define JINO_PORT_HANDLER_STACK 1

void jino_port_handle(void (*function)(void), int argument);
#define JINO_PORT_HANDLE(function, argument) jino_port_handle((void (*)(void))function, argument + 0)

/* The link word of the last area at which the running context may recurse. */
extern uint32_t jino_call_limit;
#define JINO_PORT_SAVE_AREAS_EXHAUSTED() (JINO_READ_CORE(JINO_FCX) > jino_call_limit)

#if JINO_SOFTWARE_TIME
#include "jino_simulation.h"
#else

#define JINO_ICR_IE (__TRICORE_CORE__ < 0x160 ? 1u << 8 : 1u << 15)

__attribute__((always_inline)) static inline uint32_t jino_port_lock(void) {
    uint32_t lock = ~JINO_READ_CORE(JINO_ICR) & JINO_ICR_IE;
    __asm__ volatile("disable" ::: "memory");
    return lock;
}

__attribute__((always_inline)) static inline void jino_port_unlock(uint32_t lock) {
    if (lock == 0) {
        __asm__ volatile("enable" ::: "memory");
    } else {
        __asm__ volatile("disable" ::: "memory");
    }
}

#endif

#include "jino_devices.h"

#endif
