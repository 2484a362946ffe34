/* The host's contexts, stacks and device memory. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <ucontext.h>
#include <unwind.h>
#include <unistd.h>

/* The room below a stack's limit: for handlers, the C library and frames that pass no check. */
#define JINO_STACK_RESERVE (512 * 1024)

uintptr_t jino_main_limit;

#if JINO_SANITIZE
#include <sanitizer/asan_interface.h>

/* Linked frames and conservative roots must lie on the real stack. */
const char *__asan_default_options(void) {
    return "detect_stack_use_after_return=0:detect_leaks=0";
}

static void jino_announce_switch(const jino_stack *to) {
    __sanitizer_start_switch_fiber(NULL, to->bottom, (size_t)(to->top - to->bottom));
}

static void jino_announce_arrival(void) {
    __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
}

static void jino_forget_frames(const char *low, const jino_stack *stack) {
    __asan_unpoison_memory_region(low, (size_t)(stack->top - low));
}
#else
#define jino_announce_switch(to) ((void)0)
#define jino_announce_arrival() ((void)0)
#define jino_forget_frames(low, stack) ((void)0)
#endif

static _Noreturn void jino_give_up(const char *what) {
    perror(what);
    _exit(EXIT_FAILURE);
}

static _Noreturn void jino_port_exit(int status) {
    fflush(stdout);
    _exit(status);
}

/* With JINO_CLOCK=real, System.nanoTime() reads the host's clock, for benchmarks. Alarms stay virtual. */
static bool jino_port_real_time(int64_t *nanoseconds) {
    static enum { UNKNOWN, VIRTUAL, REAL } choice;
    if (choice == UNKNOWN) {
        const char *setting = getenv("JINO_CLOCK");
        choice = setting != NULL && strcmp(setting, "real") == 0 ? REAL : VIRTUAL;
    }
    struct timespec now;
    if (choice == VIRTUAL || clock_gettime(CLOCK_MONOTONIC, &now) != 0) {
        return false;
    }
    *nanoseconds = (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
    return true;
}

static const char *jino_port_saved_stack(const jino_port_context *context) {
    return context->saved;
}

/* Abandons the running stack for an empty one, which may be the same. */
static _Noreturn void jino_start_on(const jino_stack *stack, void (*entry)(void)) {
    static ucontext_t fresh;
    getcontext(&fresh);
    fresh.uc_stack.ss_sp = stack->bottom;
    fresh.uc_stack.ss_size = (size_t)(stack->top - stack->bottom);
    makecontext(&fresh, entry, 0);
    jino_announce_switch(stack);
    setcontext(&fresh);
    jino_give_up("setcontext");
}

#if JINO_SCHEDULER

static void jino_port_prepare(jino_port_context *context, const jino_stack *stack, void (*entry)(void)) {
    if (context->saved != NULL) {
        jino_forget_frames(context->saved, stack);
    }
    (void)stack;
    context->target = entry;
    context->fresh = true;
}

static void jino_port_divert(jino_port_context *context, void (*target)(void)) {
    context->target = target;
}

static void jino_follow_diversion(void) {
    jino_port_context *self = &jino_kernel.running->port;
    void (*target)(void) = self->target;
    if (target != NULL) {
        self->target = NULL;
        self->fresh = false;
        jino_port_unlock(0);
        target();
    }
}

static void jino_enter_fresh_context(void) {
    jino_announce_arrival();
    jino_follow_diversion();
}

static void jino_resume(const jino_context *next) {
    if (next->port.fresh) {
        jino_start_on(&jino_stacks[next->id], jino_enter_fresh_context);
    }
    jino_announce_switch(&jino_stacks[next->id]);
    setcontext(next->port.saved);
}

/* The address sanitizer warns of swapcontext, but not of its two halves. */
__attribute__((noinline)) static void jino_port_dispatch(void) {
    jino_context *self = jino_kernel.running;
    ucontext_t registers;
    volatile bool resumed = false;
    self->port.saved = &registers;
    jino_context *volatile next = jino_simulated_select();
    if (next != self || next->port.fresh) {
        getcontext(&registers);
        if (!resumed) {
            resumed = true;
            jino_resume(next);
        }
        jino_announce_arrival();
    }
    jino_kernel.running->port.saved = NULL;
    jino_follow_diversion();
}

JINO_DETACHED _Noreturn void jino_port_unwind(jino_recovery *point) {
    JINO_PORT_JUMP(*point);
}

/* Setting a bit in the Cortex-M interrupt controller's pending registers raises that line here too. */
static void jino_watch_for_interrupts(uint32_t address, uint32_t value) {
    const uint32_t set_pending = 0xE000E200, software_trigger = 0xE000EF00;
    uint32_t lock = jino_port_lock();
    for (int id = 0; id < JINO_ISR_COUNT; id++) {
        uint32_t irq = jino_isr_configs[id].irq;
        bool set = address == set_pending + irq / 32 * 4 && (value >> irq % 32 & 1);
        if (set || (address == software_trigger && value == irq)) {
            jino_port_set_irq_pending((int)irq, true);
        }
    }
    jino_port_unlock(lock);
}

#endif

static char *jino_map(size_t bytes) {
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) {
        jino_give_up("mmap");
    }
    return memory;
}

/* Device registers are plain memory here, which starts as zeros. Accesses are aligned. */
static char *jino_device_memory(uint32_t address) {
    enum { CHUNK_BITS = 24 };
    static char *chunks[1 << (32 - CHUNK_BITS)];
    char **chunk = &chunks[address >> CHUNK_BITS];
    if (*chunk == NULL) {
        *chunk = jino_map(1 << CHUNK_BITS);
    }
    return *chunk + address % (1 << CHUNK_BITS);
}

uint32_t jino_device_read(uint32_t address, int bytes) {
    uint32_t value = 0;
    memcpy(&value, jino_device_memory(address), (size_t)bytes);
    return value;
}

void jino_device_write(uint32_t address, int bytes, uint32_t value) {
    memcpy(jino_device_memory(address), &value, (size_t)bytes);
#if JINO_SCHEDULER
    jino_watch_for_interrupts(address, value);
#endif
}

static void jino_enter_main(void) {
    jino_announce_arrival();
    jino_port_lock();
    jino_main();
}

int main(void) {
    size_t guard = (size_t)sysconf(_SC_PAGESIZE);
    for (int id = 0; id < JINO_STACK_COUNT; id++) {
        size_t bytes = JINO_STACK_RESERVE + jino_stack_bytes[id];
        char *memory = jino_map(guard + bytes);
        mprotect(memory, guard, PROT_NONE);
        jino_stacks[id] = (jino_stack){memory + guard, memory + guard + bytes, memory + guard + JINO_STACK_RESERVE};
    }
    jino_main_limit = (uintptr_t)jino_stacks[JINO_CONTEXT_COUNT - 1].limit;
    jino_start_on(&jino_stacks[JINO_CONTEXT_COUNT - 1], jino_enter_main);
}

/* The image can be loaded anywhere, so addresses count from main. */
static _Unwind_Reason_Code jino_write_caller(struct _Unwind_Context *frame, void *left) {
    jino_write_return_address((uintptr_t)_Unwind_GetIP(frame) - (uintptr_t)main);
    return --*(int *)left > 0 ? _URC_NO_REASON : _URC_END_OF_STACK;
}

static void jino_port_write_callers(void) {
    int left = JINO_MOST_CALLERS;
    _Unwind_Backtrace(jino_write_caller, &left);
}
