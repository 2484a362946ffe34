/*
 * The OSEK services. The classes in keso.core describe them. Objects are named by their ids, and -1 is
 * none. A service returns a status, and one that reads a value returns it or the negated status.
 */
#ifndef JINO_SERVICES_H
#define JINO_SERVICES_H

enum {
    JINO_E_OK,
    JINO_E_ACCESS,
    JINO_E_CALLEVEL,
    JINO_E_ID,
    JINO_E_LIMIT,
    JINO_E_NOFUNC,
    JINO_E_RESOURCE,
    JINO_E_STATE,
    JINO_E_VALUE,
};

enum { JINO_SUSPENDED, JINO_READY, JINO_WAITING, JINO_RUNNING };

/* The resource that every task shares. */
#define JINO_SCHEDULER_RESOURCE JINO_RESOURCE_COUNT

int jino_activate(int task);
int jino_terminate(void);
int jino_chain(int task);
int jino_schedule(void);
int jino_task_id(void);
int jino_task_state(int task);

int jino_set_event(int task, int32_t mask);
int jino_clear_event(int32_t mask);
int32_t jino_get_event(int task);
int jino_wait_event(int32_t mask);

int jino_get_resource(int resource);
int jino_release_resource(int resource);

int jino_set_alarm(int alarm, bool absolute, int32_t ticks, int32_t cycle);
int jino_cancel_alarm(int alarm);
int32_t jino_get_alarm(int alarm);
/* Field 0 is the counter's highest value, 1 its ticks per base and 2 its shortest cycle. */
int32_t jino_alarm_base(int alarm, int field);
int jino_increment_counter(int counter);
int32_t jino_counter_value(int counter);

void jino_disable_all(void);
void jino_enable_all(void);
void jino_suspend_all(void);
void jino_resume_all(void);
void jino_suspend_os(void);
void jino_resume_os(void);
void jino_raise_isr(int isr);

/* In an error or shutdown hook: the status that it was called for, and the service that failed. */
int jino_hook_status(void);
int jino_hook_service(void);

/* The bytes of a context's stack, or of the interrupts' for JINO_CONTEXT_COUNT, and the most in use so far. */
int32_t jino_stack_size(int context);
int32_t jino_stack_use(int context);

#endif
