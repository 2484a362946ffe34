/*
 * Counters and alarms.
 *
 * An alarm that expires activates its task or sets its event at once. Java that it has to call, its
 * callback or the error hook, is owed, and runs in the timer's interrupt when the domain allows it.
 */

static struct {
    uint32_t value;
    /* The nanoseconds since it last advanced. */
    uint64_t phase;
} jino_counters[JINO_ROOM_FOR(JINO_COUNTER_COUNT)];

static struct {
    uint32_t expiry, cycle;
    uint16_t owed;
    bool armed;
} jino_alarms[JINO_ROOM_FOR(JINO_ALARM_COUNT)];

#define JINO_ALARMS_CALL_JAVA (JINO_HAS_CALLBACKS || JINO_HAS_ERROR_HOOKS)

static inline const jino_counter_config *jino_counter_of(int alarm) {
    return &jino_counter_configs[jino_alarm_configs[alarm].counter];
}

/* The value of the alarm's counter after so many more ticks. */
static uint32_t jino_value_after(int alarm, uint32_t ticks) {
    uint32_t max = jino_counter_of(alarm)->max;
    uint32_t value = jino_counters[jino_alarm_configs[alarm].counter].value + ticks;
    return value > max ? value - max - 1 : value;
}

static void jino_arm(int alarm, uint32_t expiry, uint32_t cycle) {
    jino_alarms[alarm].expiry = expiry;
    jino_alarms[alarm].cycle = cycle;
    jino_alarms[alarm].armed = true;
}

static void jino_expire(int alarm) {
    const jino_alarm_config *config = &jino_alarm_configs[alarm];
    jino_alarms[alarm].armed = jino_alarms[alarm].cycle != 0;
    jino_alarms[alarm].expiry = jino_value_after(alarm, jino_alarms[alarm].cycle);
    bool owes = true;
    if (config->action == JINO_ALARM_ACTIVATES) {
        owes = jino_activate_locked(config->task) != JINO_E_OK && !config->daemon;
    } else if (config->action == JINO_ALARM_SETS_EVENT) {
        owes = jino_deliver_events(config->task, config->events) != JINO_E_OK && !config->daemon;
    }
    if (JINO_ALARMS_CALL_JAVA && owes && jino_alarms[alarm].owed < UINT16_MAX) {
        jino_alarms[alarm].owed++;
    }
}

/* Under the lock. */
static void jino_advance_counter(int counter) {
    uint32_t value = jino_counters[counter].value;
    value = value == jino_counter_configs[counter].max ? 0 : value + 1;
    jino_counters[counter].value = value;
    for (int id = 0; id < JINO_ALARM_COUNT; id++) {
        if (jino_alarms[id].armed && jino_alarms[id].expiry == value && jino_alarm_configs[id].counter == counter) {
            jino_expire(id);
        }
    }
}

/* Accounts for one period of the timer. Under the lock. */
static void jino_advance_timed_counters(void) {
    for (int id = 0; id < JINO_COUNTER_COUNT; id++) {
        uint64_t tick = jino_counter_configs[id].tick;
        if (tick != 0) {
            for (jino_counters[id].phase += JINO_TICK_NS; jino_counters[id].phase >= tick;) {
                jino_counters[id].phase -= tick;
                jino_advance_counter(id);
            }
        }
    }
}

/* In the timer's interrupt, under the lock, which callbacks run without. */
static void jino_pay_alarm_debts(void) {
    for (int id = 0; JINO_ALARMS_CALL_JAVA && id < JINO_ALARM_COUNT; id++) {
        const jino_alarm_config *config = &jino_alarm_configs[id];
        while (jino_alarms[id].owed > 0 && !(jino_kernel.held_back & JINO_DOMAIN_BIT(config->domain))) {
            jino_alarms[id].owed--;
            if (config->action == JINO_ALARM_ACTIVATES) {
                jino_report_error(config->domain, JINO_E_LIMIT, JINO_SERVICE_ACTIVATE);
            } else if (config->action == JINO_ALARM_SETS_EVENT) {
                jino_report_error(config->domain, JINO_E_STATE, JINO_SERVICE_SET_EVENT);
            } else {
                jino_port_unlock(0);
                jino_call_back(id);
                jino_port_lock();
            }
        }
    }
}

static void jino_arm_alarms_of(int domain) {
    for (int id = 0; id < JINO_ALARM_COUNT; id++) {
        const jino_alarm_config *config = &jino_alarm_configs[id];
        if (config->domain == domain && config->start != 0 && !jino_alarms[id].armed) {
            jino_arm(id, jino_value_after(id, config->start), config->cycle);
        }
    }
}

static void jino_cancel_alarms_of(int domain) {
    for (int id = 0; id < JINO_ALARM_COUNT; id++) {
        if (jino_alarm_configs[id].domain == domain) {
            jino_alarms[id].armed = false;
            jino_alarms[id].owed = 0;
        }
    }
}

/* Whether time alone will make some Java run, while no task can. Under the lock. */
static bool jino_has_live_alarm(void) {
    bool tasks_are_lending = jino_kernel.top > jino_kernel.ready;
    for (int id = 0; id < JINO_ALARM_COUNT; id++) {
        const jino_alarm_config *config = &jino_alarm_configs[id];
        const jino_context *task = &jino_contexts[config->task];
        if (jino_alarms[id].owed > 0) {
            return true;
        }
        if (!jino_alarms[id].armed || jino_counter_of(id)->tick == 0 || (config->daemon && !tasks_are_lending)) {
            continue;
        }
        if (config->action != JINO_ALARM_SETS_EVENT) {
            return true;
        }
        bool wakes = task->state == JINO_WAITING && (task->awaited_events & config->events);
        bool fails = JINO_EXTENDED_STATUS && task->state == JINO_SUSPENDED;
        if (wakes || (fails && (JINO_ERROR_HOOK_DOMAINS & JINO_DOMAIN_BIT(config->domain)))) {
            return true;
        }
    }
    return false;
}

static int jino_check_alarm_change(int alarm) {
    if (jino_is_onlooker()) {
        return JINO_E_CALLEVEL;
    }
    return jino_is_id(alarm, JINO_ALARM_COUNT) ? JINO_E_OK : JINO_E_ID;
}

static bool jino_fits_counter(const jino_counter_config *counter, uint32_t ticks, uint32_t cycle) {
    return ticks <= counter->max && (cycle == 0 || (cycle >= counter->min_cycle && cycle <= counter->max));
}

int jino_set_alarm(int alarm, bool absolute, int32_t ticks, int32_t cycle) {
    uint32_t lock = jino_port_lock();
    int status = jino_check_alarm_change(alarm);
    if (status != JINO_E_OK) {
        /* It has no counter to check against. */
    } else if (JINO_EXTENDED_STATUS && !jino_fits_counter(jino_counter_of(alarm), (uint32_t)ticks, (uint32_t)cycle)) {
        status = JINO_E_VALUE;
    } else if (jino_alarms[alarm].armed) {
        status = JINO_E_STATE;
    } else {
        uint32_t expiry = absolute ? (uint32_t)ticks : jino_value_after(alarm, ticks == 0 ? 1 : (uint32_t)ticks);
        jino_arm(alarm, expiry, (uint32_t)cycle);
    }
    return jino_answer(lock, status, absolute ? JINO_SERVICE_SET_ABS_ALARM : JINO_SERVICE_SET_REL_ALARM);
}

int jino_cancel_alarm(int alarm) {
    uint32_t lock = jino_port_lock();
    int status = jino_check_alarm_change(alarm);
    if (status == JINO_E_OK) {
        status = jino_alarms[alarm].armed ? JINO_E_OK : JINO_E_NOFUNC;
        jino_alarms[alarm].armed = false;
    }
    return jino_answer(lock, status, JINO_SERVICE_CANCEL_ALARM);
}

/* A loop that waits for a counter must see it move, even where time is made in software. */
static inline void jino_let_time_pass(void) {
    if (JINO_SOFTWARE_TIME) {
        jino_nano_time();
    }
}

int32_t jino_get_alarm(int alarm) {
    jino_let_time_pass();
    uint32_t lock = jino_port_lock();
    if (!jino_is_id(alarm, JINO_ALARM_COUNT)) {
        return -jino_refuse(lock, JINO_E_ID, JINO_SERVICE_GET_ALARM);
    }
    if (!jino_alarms[alarm].armed) {
        return -jino_refuse(lock, JINO_E_NOFUNC, JINO_SERVICE_GET_ALARM);
    }
    uint32_t ticks = jino_alarms[alarm].expiry - jino_value_after(alarm, 0);
    if ((int32_t)ticks <= 0) {
        ticks += jino_counter_of(alarm)->max + 1;
    }
    jino_port_unlock(lock);
    return ticks > INT32_MAX ? INT32_MAX : (int32_t)ticks;
}

int32_t jino_alarm_base(int alarm, int field) {
    if (!jino_is_id(alarm, JINO_ALARM_COUNT)) {
        return -jino_refuse(jino_port_lock(), JINO_E_ID, JINO_SERVICE_ALARM_BASE);
    }
    const jino_counter_config *counter = jino_counter_of(alarm);
    return (int32_t)(field == 0 ? counter->max : field == 1 ? counter->ticks_per_base : counter->min_cycle);
}

int jino_increment_counter(int counter) {
    uint32_t lock = jino_port_lock();
    int status = JINO_E_OK;
    if (jino_is_onlooker()) {
        status = JINO_E_CALLEVEL;
    } else if (!jino_is_id(counter, JINO_COUNTER_COUNT) || jino_counter_configs[counter].tick != 0) {
        status = JINO_E_ID;
    } else {
        jino_advance_counter(counter);
        if (JINO_ALARMS_CALL_JAVA) {
            jino_timer_raise();
        }
    }
    return jino_conclude(lock, status, JINO_SERVICE_INCREMENT_COUNTER);
}

int32_t jino_counter_value(int counter) {
    jino_let_time_pass();
    if (!jino_is_id(counter, JINO_COUNTER_COUNT)) {
        return -jino_refuse(jino_port_lock(), JINO_E_ID, JINO_SERVICE_COUNTER_VALUE);
    }
    return (int32_t)*(volatile uint32_t *)&jino_counters[counter].value;
}
