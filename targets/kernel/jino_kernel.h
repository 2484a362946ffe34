/*
 * What the compiled Java needs from the kernel.
 *
 * A system of one task that calls no service has no scheduler (JINO_SCHEDULER is 0), and most of this
 * header then costs nothing. Otherwise these rules hold:
 *
 * Contexts. A context is a stack with code running on it: each task, one for each domain that restarts,
 * and the main context, which starts the domains and then idles. Interrupt handlers, alarm callbacks
 * and hooks are handlers: they run to their end on top of some context, and can neither wait nor allocate.
 *
 * The baton. One context at a time runs a domain's Java. The running one has the baton of the domain
 * that it is in. It keeps it when an interrupt takes the processor away, and gives it up in every call
 * that is a safepoint. A context that needs a baton lends the processor to its holder, and
 * JINO_POLL_DUE() tells the holder to hand it over. So the code between two safepoints is atomic against
 * the domain's other tasks, and no other domain waits for it.
 */
#ifndef JINO_KERNEL_H
#define JINO_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "jino_system.h"

#include "jino_arch.h"

#define JINO_INLINE __attribute__((always_inline)) static inline
#define JINO_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* The site of a fault that the kernel finds, and the kinds of those, which go in `a`. */
#define JINO_KERNEL_SITE (-1)
enum { JINO_FAULT_BUDGET = 1, JINO_FAULT_TRAP, JINO_FAULT_HEAP, JINO_FAULT_DEADLOCK, JINO_FAULT_C_INTERFACE };

/* Writes the head of a fault record. Only console output may follow, up to jino_fault_end. */
void jino_fault_begin(int domain, int site, int32_t a, int32_t b);
/* Closes the record and applies on-fault to `domain`, which is the one that the running code is in. */
_Noreturn void jino_fault_end(int domain);
_Noreturn void jino_fault(int domain, int site, int32_t a, int32_t b);

_Noreturn void jino_shutdown(int status);
int64_t jino_nano_time(void);

void jino_console_put(int byte);
void jino_console_mark(int letter);
void jino_console_hex(int32_t word);

/*
 * For conservative collectors: the live part of a context's stack, with its saved registers. It is
 * empty for a task that is not under way. For the running context it starts at the caller's frame, so
 * the caller spills its own registers first, with __builtin_unwind_init().
 */
typedef struct {
    const char *low, *high;
} jino_stack_range;
jino_stack_range jino_live_stack(int context);

#ifdef JINO_PORT_SAVE_AREAS_EXHAUSTED
/* The registers that the processor has saved apart from the stack. Both must be scanned in one step. */
jino_stack_range jino_live_registers(int context);
#define JINO_IS_PAST(limit) JINO_UNLIKELY(jino_port_stack_pointer() < (limit) || JINO_PORT_SAVE_AREAS_EXHAUSTED())
#else
#define jino_live_registers(context) ((void)(context), (jino_stack_range){NULL, NULL})
#ifndef JINO_IS_PAST
#define JINO_IS_PAST(limit) JINO_UNLIKELY(jino_port_stack_pointer() < (limit))
#endif
#endif

#if JINO_SCHEDULER
#include "jino_context.h"
#include "jino_portal.h"
#include "jino_services.h"
#else
#include "jino_single.h"
#endif

#endif
