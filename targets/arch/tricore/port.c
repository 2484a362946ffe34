/* TriCore: reset, traps, context switches, and the move to the stack and save areas that handlers share. */

/* Supervisor mode, with calls not counted. The flag of the interrupt stack keeps the processor from switching to one. */
#define JINO_PSW_RUNNING 0xB7Fu

#define JINO_PCXI_UPPER (__TRICORE_CORE__ < 0x160 ? 1u << 22 : 1u << 20)

/* The words of a save area. */
enum { JINO_AREA_LINK = 0, JINO_AREA_SP = 2, JINO_AREA_RETURN = 3, JINO_AREA_FP = 10 };

/* One stack's run of save areas, as link words. Taking `alarm` traps, and the trap takes the last. */
typedef struct {
    uint32_t first, limit, alarm;
} jino_save_areas;

/* The runs lie side by side. With a scheduler, the handlers' follows the main context's. */
static const jino_save_areas jino_areas[JINO_STACK_COUNT];
#define JINO_MAIN_AREAS jino_areas[JINO_CONTEXT_COUNT - 1]
#define JINO_LAST_AREAS jino_areas[JINO_STACK_COUNT - 1]

uint32_t jino_call_limit;

extern uint32_t jino_data_start[], jino_data_end[], jino_bss_end[];
extern const uint32_t jino_data_image[], jino_traps[];

static void jino_set_up_board(void);
static void jino_write_fault_head(int domain, int site, int32_t a, int32_t b);
static _Noreturn void jino_power_off(int status);

/* These must be inline: no call may happen while the list of free areas is being changed. */

JINO_INLINE uint32_t jino_link_in(uint32_t pcxi) {
    return pcxi & 0xFFFFF;
}

JINO_INLINE volatile uint32_t *jino_area_at(uint32_t link) {
    return (volatile uint32_t *)(link >> 16 << 28 | (link & 0xFFFF) << 6);
}

/* Links the areas from `first` up to `end` as free ones. */
JINO_INLINE void jino_free_areas(uint32_t first, uint32_t end) {
    __asm__ volatile("dsync" ::: "memory");
    for (uint32_t link = first; link < end; link++) {
        jino_area_at(link)[JINO_AREA_LINK] = link + 1;
    }
}

/* Makes `pcxi` the innermost call, and `next` the area of the next one. */
JINO_INLINE void jino_set_calls(uint32_t pcxi, uint32_t next) {
    __asm__ volatile("dsync" ::: "memory");
    JINO_WRITE_CORE(JINO_PCXI, pcxi);
    JINO_WRITE_CORE(JINO_FCX, next);
}

/* Frees every area, and takes the main context's. */
JINO_INLINE void jino_reset_calls(void) {
    JINO_WRITE_CORE(JINO_PSW, JINO_PSW_RUNNING);
    jino_free_areas(jino_areas[0].first, JINO_LAST_AREAS.alarm + 2);
    JINO_WRITE_CORE(JINO_LCX, JINO_MAIN_AREAS.alarm);
    jino_set_calls(0, JINO_MAIN_AREAS.first);
}

#ifdef JINO_WATCHDOG
#include "watchdog.c"
#else
#define jino_open_protected_registers() ((void)0)
#define jino_close_protected_registers() ((void)0)
#endif

#if !JINO_SOFTWARE_TIME
#include "interrupts.c"
#endif

static _Noreturn void jino_port_exit(int status) {
#ifdef JINO_PORT_EXIT_TELLS_STATUS
    jino_console_exit(status);
#endif
    (void)status;
    for (;;) {}
}

static const char *jino_port_saved_stack(const jino_port_context *context) {
    return (const char *)jino_area_at(jino_link_in(context->call.pcxi))[JINO_AREA_SP];
}

jino_stack_range jino_live_registers(int context) {
    uint32_t first = jino_areas[context].first, end = JINO_READ_CORE(JINO_FCX);
#if JINO_SCHEDULER
    const jino_context *owner = &jino_contexts[context];
    if (owner != jino_kernel.running) {
        end = owner->started ? jino_link_in(owner->port.call.pcxi) + 1 : first;
    }
#endif
    __asm__ volatile("dsync" ::: "memory");
    return (jino_stack_range){(const char *)jino_area_at(first), (const char *)jino_area_at(end)};
}

/* Reset jumps here. The statics are not set up yet, and the loops must not become library calls. */
_Noreturn void jino_start(void);
_Noreturn void jino_start(void) {
    jino_reset_calls();
    jino_open_protected_registers();
    JINO_WRITE_CORE(JINO_BTV, jino_traps);
#if !JINO_SOFTWARE_TIME
    JINO_WRITE_CORE(JINO_BIV, jino_vectors);
#endif
    jino_set_up_board();
    jino_close_protected_registers();

    volatile uint32_t *word = jino_data_start;
    for (const uint32_t *image = jino_data_image; word < jino_data_end;) {
        *word++ = *image++;
    }
    while (word < jino_bss_end) {
        *word++ = 0;
    }
    jino_call_limit = JINO_MAIN_AREAS.limit;
    jino_port_lock();
    jino_main();
}

/* GCC calls this where other processors get a trapping instruction. Newlib's needs an operating system. */
__attribute__((weak, cold)) _Noreturn void abort(void) {
    jino_trapped((uint32_t)__builtin_return_address(0));
}

/* A trap that ends the system, so that the main stack and all save areas are free for the report. */
_Noreturn void jino_fatal_trap(uint32_t address);
_Noreturn void jino_fatal_trap(uint32_t address) {
    jino_reset_calls();
    jino_port_lock();
#if JINO_SCHEDULER
    int domain = jino_kernel.running->domain % JINO_DOMAIN_COUNT;
#else
    int domain = 0;
#endif
    jino_write_fault_head(domain, JINO_KERNEL_SITE, JINO_FAULT_TRAP, (int32_t)address);
    jino_console_mark('.');
    jino_power_off(1);
}

/*
 * The trap table has 32 bytes for each class. Class 0 needs a memory management unit, so reset has its
 * place. Class 3 is for lack of save areas, which only recursion in C can cause.
 */
__asm__(".pushsection .traps, \"ax\", @progbits\n"
        ".macro jino_enter_main_stack target\n"
        "    movh.a %sp, hi:jino_stack_main_top\n"
        "    lea %sp, [%sp] lo:jino_stack_main_top\n"
        "    j \\target\n"
        ".endm\n"
        ".global jino_traps, jino_reset\n"
        ".type jino_reset, @function\n"
        ".balign 256\n"
        "jino_traps:\n"
        "jino_reset:\n"
        "    jino_enter_main_stack jino_start\n"
        ".irp class, 1, 2, 3, 4, 5, 6, 7\n"
        "    .balign 32\n"
        "    mov.d %d4, %a11\n"
#if JINO_SCHEDULER
        "    .if \\class != 3\n"
        "    j jino_contained_trap\n"
        "    .else\n"
        "    jino_enter_main_stack jino_fatal_trap\n"
        "    .endif\n"
#else
        "    jino_enter_main_stack jino_fatal_trap\n"
#endif
        ".endr\n"
        ".size jino_reset, . - jino_reset\n"
        ".popsection");

#if JINO_SCHEDULER

/* A trap turns the counting of calls on. */
_Noreturn void jino_contained_trap(uint32_t address);
_Noreturn void jino_contained_trap(uint32_t address) {
    JINO_WRITE_CORE(JINO_PSW, JINO_PSW_RUNNING);
    jino_trapped(address);
}

JINO_INLINE _Noreturn void jino_return_from_call(const jino_call *call, int result) {
    __asm__ volatile("mov.aa %%a11, %0\n\tmov %%d2, %1\n\tret" ::"a"(call->return_address), "d"(result) : "memory");
    __builtin_unreachable();
}

/*
 * Every call that the caller makes takes the same area, so that area still leads back to it when one of
 * them is abandoned. Across a function that returns twice it relies on no registers but these two.
 */
__asm__(".pushsection .text.jino_port_mark, \"ax\", @progbits\n"
        ".global jino_port_mark\n"
        ".type jino_port_mark, @function\n"
        ".balign 2\n"
        "jino_port_mark:\n"
        "    mfcr %d2, $pcxi\n"
        "    st.w [%a4] 0, %d2\n"
        "    st.a [%a4] 4, %a11\n"
        "    st.a [%a4] 8, %sp\n"
        "    st.a [%a4] 12, %a14\n"
        "    mov %d2, 0\n"
        "    ret\n"
        ".size jino_port_mark, . - jino_port_mark\n"
        ".popsection");

JINO_DETACHED _Noreturn void jino_port_unwind(jino_recovery *point) {
    uint32_t next = jino_link_in(point->call.pcxi) + 1;
#if !JINO_SOFTWARE_TIME
    uint32_t lock = jino_port_lock();
#endif
    jino_free_areas(next, JINO_READ_CORE(JINO_FCX));
    /* GCC jumps to functions that never return, so the area may have been filled by one of those. */
    jino_area_at(next - 1)[JINO_AREA_SP] = point->stack_pointer;
    jino_area_at(next - 1)[JINO_AREA_FP] = point->frame_pointer;
    jino_set_calls(point->call.pcxi, next);
#if !JINO_SOFTWARE_TIME
    jino_port_unlock(lock);
#endif
    jino_return_from_call(&point->call, 1);
}

JINO_INLINE void jino_take_areas(jino_save_areas areas) {
    __asm__ volatile("dsync" ::: "memory");
    JINO_WRITE_CORE(JINO_FCX, areas.first);
    JINO_WRITE_CORE(JINO_LCX, areas.alarm);
    jino_call_limit = areas.limit;
}

/* With hardware interrupts, the lock is held before and after. Returning puts the stack pointer back. */
JINO_DETACHED void jino_port_handle(void (*function)(void), int argument) {
    jino_save_areas outer = {JINO_READ_CORE(JINO_FCX), jino_call_limit, JINO_READ_CORE(JINO_LCX)};
    if (outer.first < JINO_LAST_AREAS.first) {
        jino_take_areas(JINO_LAST_AREAS);
        __asm__ volatile("mov.aa %%sp, %0" ::"a"(jino_stacks[JINO_CONTEXT_COUNT].top) : "memory");
    }
    ((void (*)(int))function)(argument);
    jino_take_areas(outer);
}

static inline void jino_port_prepare(jino_port_context *context, const jino_stack *stack, void (*entry)(void)) {
    (void)stack;
    context->target = entry;
    context->fresh = true;
}

static inline void jino_port_divert(jino_port_context *context, void (*target)(void)) {
    context->target = target;
}

JINO_DETACHED void jino_enter(void (*target)(void));
JINO_DETACHED void jino_enter(void (*target)(void)) {
    jino_port_unlock(0);
    target();
}

JINO_DETACHED static void jino_port_dispatch(void) {
    jino_kernel.running->port.call = (jino_call){JINO_READ_CORE(JINO_PCXI), __builtin_return_address(0)};
#if JINO_SOFTWARE_TIME
    jino_context *next = jino_simulated_select();
#else
    jino_dispatch_is_requested = false;
    jino_context *next = jino_select();
#endif
    jino_port_context *port = &next->port;
    const jino_save_areas *areas = &jino_areas[next->id];
    uint32_t innermost = jino_link_in(port->call.pcxi);
    if (JINO_CHECKS_STACKS) {
        jino_call_limit = areas->limit;
    }
    JINO_WRITE_CORE(JINO_LCX, areas->alarm);

    void (*target)(void) = port->target;
    if (target == NULL) {
        jino_set_calls(port->call.pcxi, innermost + 1);
        jino_return_from_call(&port->call, 0);
    }
    const char *sp;
    if (port->fresh) {
        /* However its last activation ended, this takes back the areas of the calls that were under way. */
        jino_free_areas(areas->first, innermost + 1);
        jino_set_calls(0, areas->first);
        sp = jino_stacks[next->id].top;
    } else {
        jino_set_calls(port->call.pcxi, innermost + 1);
        sp = (const char *)jino_area_at(innermost)[JINO_AREA_SP];
    }
    port->target = NULL;
    port->fresh = false;
    register void (*argument)(void) __asm__("a4") = target;
    __asm__ volatile("mov.aa %%sp, %0\n\tj jino_enter" ::"a"(sp), "a"(argument) : "memory");
    __builtin_unreachable();
}

#endif

/* An area with a context's lower registers, which only a hardware interrupt saves, is no call's. */
static void jino_port_write_callers(void) {
    uint32_t pcxi = JINO_READ_CORE(JINO_PCXI);
    jino_write_return_address((uintptr_t)__builtin_return_address(0));
    __asm__ volatile("dsync" ::: "memory");
    for (int left = JINO_MOST_CALLERS; jino_link_in(pcxi) != 0 && left > 0; left--) {
        volatile uint32_t *area = jino_area_at(jino_link_in(pcxi));
        if (JINO_SOFTWARE_TIME || (pcxi & JINO_PCXI_UPPER)) {
            jino_write_return_address(area[JINO_AREA_RETURN]);
        }
        pcxi = area[JINO_AREA_LINK];
    }
}
