/* The form of the generated tables, and what the kernel's parts need from each other. */
#ifndef JINO_TABLES_H
#define JINO_TABLES_H

/* The length of an array of `count` things, as C has no empty arrays. */
#define JINO_ROOM_FOR(count) ((count) > 0 ? (count) : 1)

/* Priority levels. Those of the tasks follow the background's, in the order of their priorities. */
enum { JINO_IDLE_LEVEL, JINO_BACKGROUND_LEVEL, JINO_BOOT_LEVEL = 255 };

#define JINO_MAIN (JINO_CONTEXT_COUNT - 1)

typedef struct {
    void (*entry)(void);
    uint8_t domain;
    uint8_t level;
    /* The level while it runs: higher if it has an internal resource or is not preemptive. */
    uint8_t run_level;
    uint8_t max_activations;
    bool extended;
    bool autostart;
    bool budgeted;
} jino_context_config;

enum { JINO_ON_FAULT_STOP, JINO_ON_FAULT_RESTART, JINO_ON_FAULT_HALT };

typedef struct {
    uint8_t on_fault;
    /* The context that restarts it. */
    uint8_t restarter;
} jino_domain_config;

typedef struct {
    uint8_t domain;
    uint8_t level;
    /* The level of the most urgent interrupt handler that uses it, or 0. */
    uint8_t isr_level;
} jino_resource_config;

typedef struct {
    uint16_t irq;
    uint8_t domain;
    uint8_t level;
    bool category_1;
} jino_isr_config;

typedef struct {
    /* Nanoseconds, or 0 for a counter that the application advances. */
    uint64_t tick;
    uint32_t max, ticks_per_base, min_cycle;
} jino_counter_config;

enum { JINO_ALARM_ACTIVATES, JINO_ALARM_SETS_EVENT, JINO_ALARM_CALLS_BACK };

typedef struct {
    uint32_t events;
    /* How it is armed when its domain boots. It is not if `start` is 0. */
    uint32_t start, cycle;
    uint16_t counter;
    uint8_t domain;
    uint8_t action;
    uint8_t task;
    /* It is a collector's, and so no reason for the system to go on. */
    bool daemon;
} jino_alarm_config;

enum { JINO_HANDLER_ISR_2, JINO_HANDLER_CALLBACK, JINO_HANDLER_ISR_1, JINO_HANDLER_HOOK };

/* One running handler. It lies on the stack. */
typedef struct jino_handler {
    struct jino_handler *outer;
    uint8_t domain, kind, level;
    uint8_t resources;
    /* What the handler found, and puts back. */
    uint32_t lock;
    void *frames;
    uintptr_t stack_limit;
    uint64_t entered;
    jino_recovery recovery;
} jino_handler;

/* In the order of the names in keso.core.OSService. */
typedef enum {
    JINO_SERVICE_ACTIVATE,
    JINO_SERVICE_TERMINATE,
    JINO_SERVICE_CHAIN,
    JINO_SERVICE_SCHEDULE,
    JINO_SERVICE_TASK_STATE,
    JINO_SERVICE_SET_EVENT,
    JINO_SERVICE_CLEAR_EVENT,
    JINO_SERVICE_GET_EVENT,
    JINO_SERVICE_WAIT_EVENT,
    JINO_SERVICE_GET_RESOURCE,
    JINO_SERVICE_RELEASE_RESOURCE,
    JINO_SERVICE_SET_REL_ALARM,
    JINO_SERVICE_SET_ABS_ALARM,
    JINO_SERVICE_CANCEL_ALARM,
    JINO_SERVICE_GET_ALARM,
    JINO_SERVICE_ALARM_BASE,
    JINO_SERVICE_INCREMENT_COUNTER,
    JINO_SERVICE_COUNTER_VALUE,
} jino_service;

/* The generated calls into Java. They are all direct, so that the call graph bounds every stack. */
static void jino_boot_domains(void);
static bool jino_collect_in_idle_time(void);
static void jino_call_back(int alarm);
static void jino_call_task_hook(int domain, bool before);
void jino_call_error_hook(int domain);
void jino_call_shutdown_hooks(void);
void jino_call_isr(int isr);

/* Calls that point down the order in which jino_system.c includes the parts. */
static void jino_tear_down_faulted(void);
static void jino_drop_resources(uint8_t *held, jino_domains domains);
static void jino_refresh_irqs(void);
static void jino_forget_masks(void);
static void jino_switch_budgets(const jino_context *previous, const jino_context *next);
static void jino_refill_budget(const jino_context *context);
static bool jino_owns_console(const jino_context *context);
static void jino_abandon_console(const jino_context *context);
static uint32_t jino_lift_masks(void);
static void jino_restore_masks(uint32_t masks);

#endif
