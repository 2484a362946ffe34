/*
 * Cortex-M: reset, traps and interrupt lines, and context switches in PendSV.
 *
 * With a scheduler, contexts run on the process stack and interrupts on the main stack. PendSV and the
 * timer share the lowest priority, so a switch happens only when no handler is under way.
 */

#define JINO_NVIC_ISER(irq) JINO_REGISTER(0xE000E100 + (irq) / 32 * 4)
#define JINO_NVIC_ICER(irq) JINO_REGISTER(0xE000E180 + (irq) / 32 * 4)
#define JINO_NVIC_ISPR(irq) JINO_REGISTER(0xE000E200 + (irq) / 32 * 4)
#define JINO_NVIC_ICPR(irq) JINO_REGISTER(0xE000E280 + (irq) / 32 * 4)
#define JINO_NVIC_IPR(irq) JINO_REGISTER(0xE000E400 + (irq) / 4 * 4)
#define JINO_SCB_ICSR JINO_REGISTER(0xE000ED04)
#define JINO_SCB_VTOR JINO_REGISTER(0xE000ED08)
#define JINO_SCB_SHPR3 JINO_REGISTER(0xE000ED20)
#define JINO_SCB_CPACR JINO_REGISTER(0xE000ED88)
#define JINO_ICSR_PENDSTSET (1u << 26)
#define JINO_ICSR_PENDSVSET (1u << 28)
#define JINO_CPACR_FPU_ON (0xFu << 20)

/* The words of an exception frame, and the bits of its xPSR that a return depends on. */
enum { JINO_FRAME_R0 = 0, JINO_FRAME_PC = 6, JINO_FRAME_XPSR = 7, JINO_FRAME_WORDS = 8 };
#define JINO_XPSR_THUMB (1u << 24)
#define JINO_XPSR_EXCEPTION_AND_PADDING 0x3FFu

extern uint32_t jino_data_start[], jino_data_end[], jino_bss_end[];
extern const uint32_t jino_data_image[], jino_vectors_start[], jino_code_end[];

static void jino_set_up_board(void);

static _Noreturn void jino_port_exit(int status) {
#ifdef JINO_PORT_EXIT_TELLS_STATUS
    jino_console_exit(status);
#endif
    (void)status;
    for (;;) {
        __asm__ volatile("wfi");
    }
}

static const char *jino_port_saved_stack(const jino_port_context *context) {
    return (const char *)context->sp;
}

/* The M0 has word access only to the priority registers. */
static void jino_port_configure_irq(int irq, int level) {
    unsigned line = (unsigned)irq, shift = line % 4 * 8;
    uint32_t priority = ((1u << JINO_PRIORITY_BITS) - 1 - (unsigned)level) << (8 - JINO_PRIORITY_BITS);
    JINO_NVIC_IPR(line) = (JINO_NVIC_IPR(line) & ~(0xFFu << shift)) | priority << shift;
}

static void jino_port_enable_irq(int irq, bool enable) {
    unsigned line = (unsigned)irq;
    *(enable ? &JINO_NVIC_ISER(line) : &JINO_NVIC_ICER(line)) = 1u << line % 32;
    __asm__ volatile("dsb" ::: "memory");
}

static void jino_port_set_irq_pending(int irq, bool pending) {
    unsigned line = (unsigned)irq;
    *(pending ? &JINO_NVIC_ISPR(line) : &JINO_NVIC_ICPR(line)) = 1u << line % 32;
    __asm__ volatile("dsb" ::: "memory");
}

/* Under the lock. The statics are not set up yet, and the loops must not become library calls. */
_Noreturn void jino_start(void);
_Noreturn void jino_start(void) {
#ifdef __ARM_FP
    JINO_SCB_CPACR = JINO_CPACR_FPU_ON;
    __asm__ volatile("dsb\n\tisb" ::: "memory");
#endif
    jino_set_up_board();
    volatile uint32_t *word = jino_data_start;
    for (const uint32_t *image = jino_data_image; word < jino_data_end;) {
        *word++ = *image++;
    }
    while (word < jino_bss_end) {
        *word++ = 0;
    }
    if (JINO_SCHEDULER || JINO_HAS_CLOCK) {
        /* A boot loader may have left its own table in place. The M0 ignores this. */
        JINO_SCB_VTOR = (uint32_t)jino_vectors_start;
        JINO_SCB_SHPR3 = 0xFFFF0000;
    }
    jino_main();
}

#if JINO_SCHEDULER

__attribute__((naked)) void jino_reset(void) {
    __asm__("cpsid i\n"
            "ldr r0, =jino_stack_main_top\n"
            "msr psp, r0\n"
            "movs r0, #2\n"
            "msr control, r0\n"
            "isb\n"
            "bl jino_start\n"
            ".ltorg");
}

/* Makes the exception return to `target`. */
static inline void jino_redirect(uint32_t *frame, uintptr_t target) {
    frame[JINO_FRAME_PC] = target & ~1u;
    frame[JINO_FRAME_XPSR] = (frame[JINO_FRAME_XPSR] & JINO_XPSR_EXCEPTION_AND_PADDING) | JINO_XPSR_THUMB;
}

void jino_redirect_trap(uint32_t *frame);
void jino_redirect_trap(uint32_t *frame) {
    frame[JINO_FRAME_R0] = frame[JINO_FRAME_PC];
    jino_redirect(frame, (uintptr_t)jino_trapped);
}

/* Has the code that trapped call jino_trapped, on whichever stack it was using. */
__attribute__((naked)) void jino_trap(void) {
    __asm__(".syntax unified\n"
            "mov r1, lr\n"
            "mrs r0, msp\n"
            "lsls r1, r1, #29\n"
            "bpl 1f\n"
            "mrs r0, psp\n"
            "1: push {r0, lr}\n"
            "bl jino_redirect_trap\n"
            "pop {r0, pc}");
}

/* PendSV pushes r4 to r11 and the exception's return code, below s16 to s31 if those are in use. */
enum { JINO_SAVED_RETURN_CODE = 8, JINO_SAVED_WORDS = 9, JINO_SAVED_FLOATS = 16 };
#define JINO_RETURN_TO_TASK 0xFFFFFFFDu
#define JINO_RETURN_WITHOUT_FLOATS 0x10u

uint32_t *jino_switch_stacks(uint32_t *sp);
uint32_t *jino_switch_stacks(uint32_t *sp) {
    jino_kernel.running->port.sp = sp;
    return jino_select()->port.sp;
}

__attribute__((naked)) void jino_pendsv(void) {
    __asm__(".syntax unified\n"
            "cpsid i\n"
            "mrs r0, psp\n"
#ifdef __thumb2__
#ifdef __ARM_FP
            "tst lr, #0x10\n"
            "it eq\n"
            "vstmdbeq r0!, {s16-s31}\n"
#endif
            "stmdb r0!, {r4-r11, lr}\n"
            "bl jino_switch_stacks\n"
            "ldmia r0!, {r4-r11, lr}\n"
#ifdef __ARM_FP
            "tst lr, #0x10\n"
            "it eq\n"
            "vldmiaeq r0!, {s16-s31}\n"
#endif
#else
            "subs r0, #36\n"
            "mov r1, r0\n"
            "stmia r1!, {r4-r7}\n"
            "mov r3, r8\n"
            "mov r4, r9\n"
            "mov r5, r10\n"
            "mov r6, r11\n"
            "mov r7, lr\n"
            "stmia r1!, {r3-r7}\n"
            "bl jino_switch_stacks\n"
            "mov r1, r0\n"
            "adds r0, #16\n"
            "ldmia r0!, {r3-r7}\n"
            "mov r8, r3\n"
            "mov r9, r4\n"
            "mov r10, r5\n"
            "mov r11, r6\n"
            "mov lr, r7\n"
            "ldmia r1!, {r4-r7}\n"
#endif
            "msr psp, r0\n"
            "cpsie i\n"
            "bx lr");
}

static inline void jino_port_prepare(jino_port_context *context, const jino_stack *stack, void (*entry)(void)) {
    uint32_t *frame = (uint32_t *)stack->top - JINO_FRAME_WORDS;
    frame[JINO_FRAME_PC] = (uint32_t)entry & ~1u;
    frame[JINO_FRAME_XPSR] = JINO_XPSR_THUMB;
    context->sp = frame - JINO_SAVED_WORDS;
    context->sp[JINO_SAVED_RETURN_CODE] = JINO_RETURN_TO_TASK;
}

static void jino_port_divert(jino_port_context *context, void (*target)(void)) {
    bool floats = !(context->sp[JINO_SAVED_RETURN_CODE] & JINO_RETURN_WITHOUT_FLOATS);
    jino_redirect(context->sp + JINO_SAVED_WORDS + (floats ? JINO_SAVED_FLOATS : 0), (uintptr_t)target);
}

static inline void jino_port_request_dispatch(void) {
    JINO_SCB_ICSR = JINO_ICSR_PENDSVSET;
}

static inline void jino_port_dispatch(void) {
    jino_port_request_dispatch();
    __asm__ volatile("dsb\n\tcpsie i\n\tisb\n\tcpsid i" ::: "memory");
}

JINO_DETACHED _Noreturn void jino_port_unwind(jino_recovery *point) {
    __builtin_longjmp(point->state, 1);
}

static inline void jino_port_sleep(void) {
    __asm__ volatile("dsb\n\twfi" ::: "memory");
}

#else

void jino_reset(void) __attribute__((alias("jino_start")));

/* The system ends, so its only stack is free for the report. */
__attribute__((naked)) void jino_trap(void) {
    __asm__("ldr r0, [sp, #24]\n"
            "ldr r1, =jino_stack_main_top\n"
            "mov sp, r1\n"
            "bl jino_trapped\n"
            ".ltorg");
}

#endif

/* Writes where it is, and each word of the stack that may be a return address. The host unwinds from those. */
static void jino_port_write_callers(void) {
    uintptr_t here, sp = jino_port_stack_pointer(), top = 0;
    __asm__ volatile("mov %0, pc" : "=r"(here));
    jino_write_return_address(here);
    for (int id = 0; id < JINO_STACK_COUNT; id++) {
        if (sp >= (uintptr_t)jino_stacks[id].bottom && sp < (uintptr_t)jino_stacks[id].top) {
            top = (uintptr_t)jino_stacks[id].top;
        }
    }
    uintptr_t code = (uintptr_t)jino_vectors_start, code_bytes = (uintptr_t)jino_code_end - code;
    for (uintptr_t at = sp, left = 2 * JINO_MOST_CALLERS; at < top && left > 0; at += 4) {
        uint32_t word = JINO_REGISTER(at);
        if (word & 1 && word - code < code_bytes) {
            jino_console_mark('w');
            jino_console_hex((int32_t)(at - sp));
            jino_console_hex((int32_t)word);
            left--;
        }
    }
}
