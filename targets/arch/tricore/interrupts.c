/*
 * For real chips. QEMU has no TriCore interrupts, and this file has never run.
 *
 * Each line is a service request node, which needs a priority number of its own. The timer has the lowest,
 * and its node also carries requests to dispatch. So a switch happens only when no handler is under way.
 */

#if __TRICORE_CORE__ < 0x160
enum { JINO_NODE_ENABLE = 1 << 12, JINO_NODE_CLEAR = 1 << 14, JINO_NODE_SET = 1 << 15 };
#else
enum { JINO_NODE_ENABLE = 1 << 10, JINO_NODE_CLEAR = 1 << 25, JINO_NODE_SET = 1 << 26 };
#endif
#define JINO_PRIORITY_MASK 0xFFu
enum { JINO_TIMER_PRIORITY = 1, JINO_FIRST_ISR_PRIORITY };

#define JINO_QUOTE(text) #text
#define JINO_TEXT_OF(macro) JINO_QUOTE(macro)

/* The processor ORs the priority into the table's address, so the table is aligned to its size. */
#if JINO_ISR_COUNT <= 30
#define JINO_VECTOR_ALIGNMENT 1024
#else
#define JINO_VECTOR_ALIGNMENT 8192
#endif

void jino_vectors(void);
__asm__(".pushsection .vectors, \"ax\", @progbits\n"
        ".global jino_vectors\n"
        ".type jino_vectors, @function\n"
        ".balign " JINO_TEXT_OF(JINO_VECTOR_ALIGNMENT) "\n"
        "jino_vectors:\n"
        ".rept 2 + " JINO_TEXT_OF(JINO_ISR_COUNT) "\n"
        "    .balign 32\n"
        "    svlcx\n"
        "    call jino_deliver_interrupts\n"
        "    rslcx\n"
        "    rfe\n"
        ".endr\n"
        ".size jino_vectors, . - jino_vectors\n"
        ".popsection");

static void jino_signal_node(uintptr_t node, uint32_t signal) {
    JINO_REGISTER(node) = (JINO_REGISTER(node) & (JINO_NODE_ENABLE | JINO_PRIORITY_MASK)) | signal;
}

static void jino_open_timer_node(void) {
    JINO_REGISTER(JINO_TIMER_NODE) = JINO_NODE_ENABLE | JINO_TIMER_PRIORITY;
}

#if JINO_SCHEDULER

static bool jino_dispatch_is_requested;

/* By priority number: the handler, and the highest number of its level, up to which nothing may nest. */
static struct {
    uint8_t isr, ceiling;
} jino_priorities[JINO_FIRST_ISR_PRIORITY + JINO_ISR_COUNT];

/* The address of a line's node, from the board file. */
static uintptr_t jino_node_of(int irq);

/* Within a level the lowest line goes first. */
static void jino_port_configure_irq(int irq, int level) {
    int isr = 0, priority = JINO_FIRST_ISR_PRIORITY, ceiling = JINO_TIMER_PRIORITY;
    for (int id = 0; id < JINO_ISR_COUNT; id++) {
        const jino_isr_config *other = &jino_isr_configs[id];
        isr = other->irq == irq ? id : isr;
        priority += other->level < level || (other->level == level && other->irq > irq);
        ceiling += other->level <= level;
    }
    jino_priorities[priority].isr = (uint8_t)isr;
    jino_priorities[priority].ceiling = (uint8_t)ceiling;
    JINO_REGISTER(jino_node_of(irq)) = (uint32_t)priority;
}

/* The read makes sure that the write has arrived. */
static void jino_port_enable_irq(int irq, bool enable) {
    uintptr_t node = jino_node_of(irq);
    JINO_REGISTER(node) = (JINO_REGISTER(node) & JINO_PRIORITY_MASK) | (enable ? JINO_NODE_ENABLE : 0);
    (void)JINO_REGISTER(node);
}

static void jino_port_set_irq_pending(int irq, bool pending) {
    jino_signal_node(jino_node_of(irq), pending ? JINO_NODE_SET : JINO_NODE_CLEAR);
}

static void jino_port_request_dispatch(void) {
    jino_dispatch_is_requested = true;
    jino_open_timer_node();
    jino_signal_node(JINO_TIMER_NODE, JINO_NODE_SET);
    (void)JINO_REGISTER(JINO_TIMER_NODE);
}

/* The pending priority shows in ICR even under the lock. */
static void jino_port_sleep(void) {
    while ((JINO_READ_CORE(JINO_ICR) >> 16 & JINO_PRIORITY_MASK) == 0) {}
}

/* Under the lock. */
static void jino_set_cpu_priority(uint32_t priority) {
    JINO_WRITE_CORE(JINO_ICR, (JINO_READ_CORE(JINO_ICR) & ~JINO_PRIORITY_MASK) | priority);
}

JINO_DETACHED static void jino_serve(int priority) {
    jino_port_unlock(0);
    if (JINO_ISR_COUNT > 0 && priority >= JINO_FIRST_ISR_PRIORITY) {
        jino_call_isr(jino_priorities[priority].isr);
    } else if (JINO_HAS_CLOCK) {
        jino_tick();
    }
    jino_port_lock();
}

#endif

/* Every vector calls this, under the lock. */
void jino_deliver_interrupts(void);
void jino_deliver_interrupts(void) {
    JINO_WRITE_CORE(JINO_PSW, JINO_PSW_RUNNING);
#if JINO_SCHEDULER
    uint32_t priority = JINO_READ_CORE(JINO_ICR) & JINO_PRIORITY_MASK;
    if (JINO_ISR_COUNT > 0 && priority >= JINO_FIRST_ISR_PRIORITY) {
        jino_set_cpu_priority(jino_priorities[priority].ceiling);
    }
    JINO_PORT_HANDLE(jino_serve, (int)priority);
    if (priority == JINO_TIMER_PRIORITY && jino_dispatch_is_requested) {
        jino_set_cpu_priority(0);
        jino_port_dispatch();
    }
#else
    jino_tick();
#endif
}
