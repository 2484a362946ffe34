/* Events. An extended task has one activation at most, so a waiting one is not in the ready queue. */

/* Under the lock. */
static int jino_deliver_events(int task, uint32_t mask) {
    jino_context *context = &jino_contexts[task];
    if (context->state == JINO_SUSPENDED) {
        return JINO_EXTENDED_STATUS ? JINO_E_STATE : JINO_E_OK;
    }
    context->events |= mask;
    if (context->state == JINO_WAITING && (context->events & context->awaited_events)) {
        jino_make_ready(context);
    }
    return JINO_E_OK;
}

/* Another domain's task is within reach only while it is inside the caller's. */
static int jino_check_event_owner(int task) {
    if (!jino_is_id(task, JINO_TASK_COUNT)) {
        return JINO_E_ID;
    }
    const jino_context_config *config = &jino_context_configs[task];
    int domain = jino_current_domain();
    bool foreign = JINO_HAS_PORTALS && config->domain != domain && jino_contexts[task].domain != domain;
    return foreign || (JINO_EXTENDED_STATUS && !config->extended) ? JINO_E_ACCESS : JINO_E_OK;
}

int jino_set_event(int task, int32_t mask) {
    uint32_t lock = jino_port_lock();
    int status = jino_is_onlooker() ? JINO_E_CALLEVEL : jino_check_event_owner(task);
    if (status == JINO_E_OK) {
        status = jino_deliver_events(task, (uint32_t)mask);
    }
    return jino_conclude(lock, status, JINO_SERVICE_SET_EVENT);
}

int32_t jino_get_event(int task) {
    uint32_t lock = jino_port_lock();
    int status = jino_check_event_owner(task);
    if (status == JINO_E_OK && JINO_EXTENDED_STATUS && jino_contexts[task].state == JINO_SUSPENDED) {
        status = JINO_E_STATE;
    }
    if (status != JINO_E_OK) {
        return -jino_refuse(lock, status, JINO_SERVICE_GET_EVENT);
    }
    uint32_t events = jino_contexts[task].events;
    jino_port_unlock(lock);
    return (int32_t)events;
}

static int jino_check_own_events(void) {
    if (!jino_is_task_level()) {
        return JINO_E_CALLEVEL;
    }
    return jino_config_of(jino_kernel.running)->extended ? JINO_E_OK : JINO_E_ACCESS;
}

int jino_clear_event(int32_t mask) {
    uint32_t lock = jino_port_lock();
    int status = jino_check_own_events();
    if (status == JINO_E_OK) {
        jino_kernel.running->events &= ~(uint32_t)mask;
    }
    return jino_answer(lock, status, JINO_SERVICE_CLEAR_EVENT);
}

int jino_wait_event(int32_t mask) {
    uint32_t lock = jino_port_lock();
    jino_context *self = jino_kernel.running;
    int status = jino_check_own_events();
    if (status == JINO_E_OK) {
        status = jino_check_rescheduling(lock);
    }
    if (status == JINO_E_OK && !(self->events & (uint32_t)mask)) {
        self->awaited_events = (uint32_t)mask;
        self->state = JINO_WAITING;
        jino_dequeue(self, 0);
        jino_refill_budget(self);
        jino_yield();
    }
    return jino_conclude(lock, status, JINO_SERVICE_WAIT_EVENT);
}
