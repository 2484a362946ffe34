/* The host: one process and one thread, in which each context is a coroutine. */
#ifndef JINO_ARCH_H
#define JINO_ARCH_H

#include "jino_simulation.h"

typedef struct {
    /* The ucontext_t of a context that does not run. It lies on that context's stack. */
    void *saved;
    /* What it calls instead of going on: on an empty stack if `fresh`. */
    void (*target)(void);
    bool fresh;
} jino_port_context;

#if defined(__clang__) && !defined(__x86_64__)
#include <setjmp.h>
typedef struct {
    jmp_buf state;
} jino_recovery;
#define JINO_PORT_MARK(point) setjmp((point).state)
#define JINO_PORT_JUMP(point) longjmp((point).state, 1)
#else
typedef struct {
    void *state[5];
} jino_recovery;
#define JINO_PORT_MARK(point) __builtin_setjmp((point).state)
#define JINO_PORT_JUMP(point) __builtin_longjmp((point).state, 1)
#endif

__attribute__((always_inline)) static inline uintptr_t jino_port_stack_pointer(void) {
    return (uintptr_t)__builtin_frame_address(0);
}

extern uintptr_t jino_main_limit;
#define JINO_PORT_MAIN_LIMIT jino_main_limit
#define JINO_PORT_HANDLER_STACK 0

#define JINO_PORT_REAL_TIME

uint32_t jino_device_read(uint32_t address, int bytes);
void jino_device_write(uint32_t address, int bytes, uint32_t value);

#endif
