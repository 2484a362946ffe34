/* Cortex-M0, M3, M4 and M7. The lock is PRIMASK. */
#ifndef JINO_ARCH_H
#define JINO_ARCH_H

typedef struct {
    /* Points at what PendSV pushed, with the processor's exception frame above it. */
    uint32_t *sp;
} jino_port_context;

typedef struct {
    void *state[5];
} jino_recovery;

#define JINO_PORT_MARK(point) __builtin_setjmp((point).state)

__attribute__((always_inline)) static inline uint32_t jino_port_lock(void) {
    uint32_t lock;
    __asm__ volatile("mrs %0, primask\n\tcpsid i" : "=r"(lock)::"memory");
    return lock;
}

__attribute__((always_inline)) static inline void jino_port_unlock(uint32_t lock) {
    __asm__ volatile("msr primask, %0" ::"r"(lock) : "memory");
}

__attribute__((always_inline)) static inline uintptr_t jino_port_stack_pointer(void) {
    uintptr_t sp;
    __asm__ volatile("mov %0, sp" : "=r"(sp));
    return sp;
}

#if defined(__thumb2__) && defined(__GCC_ASM_FLAG_OUTPUTS__)
__attribute__((always_inline)) static inline bool jino_port_is_past(uintptr_t limit) {
    bool is_past;
    __asm__ volatile("cmp sp, %1" : "=@cclo"(is_past) : "r"(limit));
    return is_past;
}

#define JINO_IS_PAST(limit) JINO_UNLIKELY(jino_port_is_past(limit))
#endif

#define JINO_PORT_MAIN_LIMIT ((uintptr_t)jino_stack_main_limit)
#define JINO_PORT_HANDLER_STACK 1

#include "jino_devices.h"

#endif
