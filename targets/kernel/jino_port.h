/*
 * All that the kernel needs from a processor and a board. The kernel, the port and the drivers are one
 * translation unit, jino_system.c. Unless it says otherwise, a function here is called under the lock.
 *
 * arch/<arch>/jino_arch.h has the parts that compiled Java uses inline:
 *   uint32_t jino_port_lock(void)        masks all interrupts; returns 0 if they were open
 *   void jino_port_unlock(uint32_t)      puts that state back
 *   jino_port_context                    what is saved of a context that does not run
 *   jino_recovery, JINO_PORT_MARK(r)     a recovery point, as setjmp sets one
 *   jino_port_stack_pointer()            a number that falls as the stack grows
 *   JINO_PORT_MAIN_LIMIT                 the main stack's limit, for a system without a scheduler
 *   JINO_PORT_HANDLER_STACK              1 if interrupts run on jino_stacks[JINO_CONTEXT_COUNT]
 *   JINO_PORT_SAVE_AREAS_EXHAUSTED()     only where calls take memory apart from the stack
 *   jino_device_read(address, bytes), jino_device_write(address, bytes, value)
 */
#ifndef JINO_PORT_H
#define JINO_PORT_H

#include "jino_kernel.h"

#define JINO_REGISTER(address) (*(volatile uint32_t *)(address))

/* Calls a function that runs handlers, with one int or none. A port may move it to the interrupts' stack. */
#ifndef JINO_PORT_HANDLE
#define JINO_PORT_HANDLE(function, argument) function(argument)
#endif

/* Keeps a function small, and out of its callers. */
#define JINO_RARE __attribute__((cold, noinline))

/* For the functions that the build plan detaches from their callers: they must stay whole and keep their names. */
#if __has_attribute(noipa)
#define JINO_DETACHED __attribute__((noipa))
#else
#define JINO_DETACHED __attribute__((noinline))
#endif

typedef struct {
    char *bottom, *top;
    /* Recursion stops here. */
    char *limit;
} jino_stack;

/* The kernel, for the port. */

/* Runs the system. Called on the main stack, with statics set up and the lock held. */
static _Noreturn void jino_main(void);
/* Handles the timer's interrupt, which is the least urgent. Called without the lock. */
void jino_tick(void);
/* Reports a processor trap. Called in place of the code that caused it. */
_Noreturn void jino_trapped(uint32_t address);

/* Adds to the open fault record. */
static void jino_write_return_address(uintptr_t address);

/* The port. */

/* Adds the calls under way to the open fault record, about as many as this. */
#define JINO_MOST_CALLERS 32
static void jino_port_write_callers(void);
static _Noreturn void jino_port_exit(int status);
/* The lowest address in use on a context's stack, saved registers included. */
static const char *jino_port_saved_stack(const jino_port_context *context);

#if JINO_SCHEDULER
/* For the port: chooses the next context, once the running one is saved or about to be. */
JINO_INLINE jino_context *jino_select(void);

/* Makes the context call `entry` on an empty stack, without the lock, when it is next chosen. It may be
   the one that is running. */
static void jino_port_prepare(jino_port_context *context, const jino_stack *stack, void (*entry)(void));
/* Makes a started context call `target`, without the lock, instead of going on where it stopped. */
static void jino_port_divert(jino_port_context *context, void (*target)(void));
/* Switches to the context that jino_select chooses. Returns, under the lock, once this one is chosen. */
static void jino_port_dispatch(void);
/* Has the same happen as soon as the lock is free and no interrupt is being handled. */
static void jino_port_request_dispatch(void);
/* Returns 1 from the JINO_PORT_MARK that set the point. The lock stays as it is. */
_Noreturn void jino_port_unwind(jino_recovery *point);
/* Waits until an interrupt is pending. */
static void jino_port_sleep(void);

/* Interrupt lines, with levels from 1. A line that is off remembers one request. The port calls
   jino_isr_<id>() for each, without the lock. */
static void jino_port_configure_irq(int irq, int level);
static void jino_port_enable_irq(int irq, bool enable);
static void jino_port_set_irq_pending(int irq, bool pending);
#endif

/* drivers/timer-<kind>.c. A period is JINO_TICK_CYCLES long, and each ends in a call of jino_tick. */

static void jino_timer_start(void);
/* Adds the periods that have ended to jino_periods, and returns the cycles since the last. */
static uint32_t jino_timer_read(void);
/* Asks for one more call of jino_tick, even if the timer has not been started. */
static void jino_timer_raise(void);
static uint64_t jino_periods;

/* drivers/console-<kind>.c. Called with or without the lock. */

static void jino_console_start(void);
static void jino_console_write(uint8_t byte);

#endif
