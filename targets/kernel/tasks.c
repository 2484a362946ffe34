/* Activation and termination. */

/* Under the lock. */
JINO_INLINE int jino_add_activation(int id) {
    jino_context *context = &jino_contexts[id];
    const jino_context_config *config = &jino_context_configs[id];
    if (context->activations == 0) {
        context->state = JINO_READY;
        context->level = config->level;
        context->events = 0;
    } else if (JINO_HAS_PORTALS && context->doomed) {
        /* The activation from before the restart does not count, but it still has the stack. */
        bool again = context->revived;
        context->revived = true;
        return again ? JINO_E_LIMIT : JINO_E_OK;
    } else if (context->activations >= config->max_activations) {
        return JINO_E_LIMIT;
    }
    context->activations++;
    jino_enqueue(id, config->level);
    return JINO_E_OK;
}

/* The same, for paths on which size counts for more than speed. */
__attribute__((noinline)) static int jino_activate_locked(int id) {
    return jino_add_activation(id);
}

/* Ends the context's current activation, whether or not it is running. Under the lock. */
static void jino_end_activation(jino_context *context) {
    const jino_context_config *config = jino_config_of(context);
    if (JINO_USES_RESOURCES) {
        jino_drop_resources(&context->resources, ~(jino_domains)0);
    }
    jino_abandon_console(context);
    jino_release_waiters(context);
    if (context->state == JINO_READY) {
        jino_dequeue(context, 0);
    }
    for (int domain = 0; domain < JINO_DOMAIN_COUNT; domain++) {
        context->frames[domain] = NULL;
    }
    context->started = false;
    context->endings++;
    context->level = config->level;
    context->state = --context->activations > 0 ? JINO_READY : JINO_SUSPENDED;
    if (JINO_HAS_PORTALS) {
        bool revived = context->revived;
        context->domain = config->domain;
        context->troubled = context->doomed = context->revived = false;
        context->overdrawn = context->forgiven = false;
        if (revived) {
            jino_activate_locked(context->id);
        }
    }
}

static _Noreturn void jino_leave_for_good(void) {
    jino_forget_masks();
    jino_yield();
    __builtin_unreachable();
}

/* Where a task goes when its run method returns. */
static _Noreturn void jino_task_returned(void) {
    jino_port_lock();
    jino_context *self = jino_kernel.running;
    if (JINO_EXTENDED_STATUS && self->resources != 0) {
        jino_report_error(self->domain, JINO_E_RESOURCE, JINO_SERVICE_TERMINATE);
    }
    jino_end_activation(self);
    jino_leave_for_good();
}

static inline int jino_check_activation(int task) {
    if (jino_is_onlooker()) {
        return JINO_E_CALLEVEL;
    }
    if (!jino_is_id(task, JINO_TASK_COUNT)) {
        return JINO_E_ID;
    }
    bool foreign = JINO_HAS_PORTALS && jino_context_configs[task].domain != jino_current_domain();
    return foreign ? JINO_E_ACCESS : JINO_E_OK;
}

int jino_activate(int task) {
    uint32_t lock = jino_port_lock();
    int status = jino_check_activation(task);
    if (status == JINO_E_OK) {
        status = jino_add_activation(task);
    }
    return jino_conclude(lock, status, JINO_SERVICE_ACTIVATE);
}

/* A service must not end the task that another domain lent it. */
static int jino_check_termination(void) {
    if (!jino_is_task_level() || (JINO_HAS_PORTALS && jino_kernel.running->visit != NULL)) {
        return JINO_E_CALLEVEL;
    }
    return JINO_EXTENDED_STATUS && jino_kernel.running->resources != 0 ? JINO_E_RESOURCE : JINO_E_OK;
}

int jino_terminate(void) {
    uint32_t lock = jino_port_lock();
    int status = jino_check_termination();
    if (status != JINO_E_OK) {
        return jino_refuse(lock, status, JINO_SERVICE_TERMINATE);
    }
    jino_end_activation(jino_kernel.running);
    jino_leave_for_good();
}

int jino_chain(int task) {
    uint32_t lock = jino_port_lock();
    jino_context *self = jino_kernel.running;
    int status = jino_check_termination();
    if (status == JINO_E_OK) {
        status = jino_check_activation(task);
    }
    if (status == JINO_E_OK && task != self->id) {
        status = jino_activate_locked(task);
    }
    if (status != JINO_E_OK) {
        return jino_refuse(lock, status, JINO_SERVICE_CHAIN);
    }
    jino_end_activation(self);
    if (task == self->id) {
        jino_activate_locked(task);
    }
    jino_leave_for_good();
}

/* Whether the caller may give up the processor, given the lock that it found. */
static int jino_check_rescheduling(uint32_t lock) {
    if (!jino_is_task_level() || !jino_may_yield(lock)) {
        return JINO_E_CALLEVEL;
    }
    return jino_kernel.running->resources != 0 ? JINO_E_RESOURCE : JINO_E_OK;
}

int jino_schedule(void) {
    uint32_t lock = jino_port_lock();
    int status = jino_check_rescheduling(lock);
    if (status == JINO_E_OK) {
        /* This lets go of an internal resource. Being chosen again takes it back. */
        jino_move_to_level(jino_kernel.running, jino_config_of(jino_kernel.running)->level);
        jino_yield();
    }
    return jino_answer(lock, status, JINO_SERVICE_SCHEDULE);
}

int jino_task_id(void) {
    const jino_context *self = jino_kernel.running;
    bool foreign = jino_in_handler() && jino_config_of(self)->domain != jino_kernel.handler->domain;
    return jino_is_task(self) && !foreign ? self->id : -1;
}

int jino_task_state(int task) {
    uint32_t lock = jino_port_lock();
    if (!jino_is_id(task, JINO_TASK_COUNT)) {
        return -jino_refuse(lock, JINO_E_ID, JINO_SERVICE_TASK_STATE);
    }
    int state = task == jino_kernel.running->id ? JINO_RUNNING : jino_contexts[task].state;
    jino_port_unlock(lock);
    return state;
}
