/*
 * How services check their caller and report an error.
 *
 * Standard status leaves out the checks that only find mistakes. Those that protect the kernel and the
 * other domains always stay.
 */

static struct {
    int status;
    uint8_t service;
    bool reporting;
} jino_errors;

int jino_hook_status(void) {
    return jino_errors.status;
}

int jino_hook_service(void) {
    return jino_errors.service;
}

/* Under the lock. The hook never recurses. */
static void jino_report_error(int domain, int status, jino_service service) {
    if (JINO_HAS_ERROR_HOOKS && !jino_errors.reporting) {
        int outer_status = jino_errors.status;
        jino_errors.reporting = true;
        jino_errors.status = status;
        jino_errors.service = (uint8_t)service;
        JINO_PORT_HANDLE(jino_call_error_hook, domain);
        jino_errors.status = outer_status;
        jino_errors.reporting = false;
    }
}

/* Ends a service that failed. */
JINO_RARE static int jino_refuse(uint32_t lock, int status, jino_service service) {
    jino_report_error(jino_current_domain(), status, service);
    jino_port_unlock(lock);
    return status;
}

/* Ends a service that makes no task ready. */
static inline int jino_answer(uint32_t lock, int status, jino_service service) {
    if (JINO_UNLIKELY(status != JINO_E_OK)) {
        return jino_refuse(lock, status, service);
    }
    jino_port_unlock(lock);
    return JINO_E_OK;
}

/* Ends a service that is a point of rescheduling. */
JINO_INLINE int jino_conclude(uint32_t lock, int status, jino_service service) {
    if (JINO_UNLIKELY(status != JINO_E_OK)) {
        return jino_refuse(lock, status, service);
    }
    jino_reschedule(lock);
    return JINO_E_OK;
}

/* Whether the caller is a hook or a category 1 handler, which may only look at the system. */
static inline bool jino_is_onlooker(void) {
    return jino_in_handler() && jino_kernel.handler->kind >= JINO_HANDLER_ISR_1;
}

static inline bool jino_is_task_level(void) {
    return !jino_in_handler() && jino_is_task(jino_kernel.running);
}

static inline bool jino_is_id(int id, int count) {
    return id >= 0 && id < count;
}
