/*
 * Resources under the priority ceiling protocol. Each context and handler has a list of those that it
 * holds, the latest first, and a context runs at the highest of their ceilings.
 *
 * Lending can make a task run out of turn and find a resource taken. It then lends to the holder.
 */

#define JINO_HELD_BY_HANDLER UINT8_MAX

static struct {
    /* The context plus one, or 0 if it is free. */
    uint8_t holder;
    /* The next in the holder's list, plus one. */
    uint8_t earlier;
    /* The domain whose code took it. */
    uint8_t domain;
} jino_resources[JINO_RESOURCE_COUNT + 1];

static inline uint8_t *jino_own_resources(void) {
    return jino_in_handler() ? &jino_kernel.handler->resources : &jino_kernel.running->resources;
}

/* Puts a context that is under way at the level that its resources give it. Under the lock. */
static void jino_apply_ceilings(jino_context *context) {
    unsigned level = context->id + 1 < JINO_CONTEXT_COUNT ? jino_config_of(context)->run_level : JINO_BOOT_LEVEL;
    for (int held = context->resources; held != 0; held = jino_resources[held - 1].earlier) {
        unsigned ceiling = jino_resource_configs[held - 1].level;
        level = ceiling > level ? ceiling : level;
    }
    jino_move_to_level(context, level);
}

static inline void jino_mask_sharers(int resource) {
    if (JINO_HAS_ISR_RESOURCES && jino_resource_configs[resource].isr_level != 0) {
        jino_refresh_irqs();
    }
}

/* Whether a taken resource keeps this interrupt handler out. Other domains' resources never do. */
static bool jino_is_under_ceiling(const jino_isr_config *isr) {
    for (int id = 0; JINO_HAS_ISR_RESOURCES && id < JINO_RESOURCE_COUNT; id++) {
        const jino_resource_config *config = &jino_resource_configs[id];
        if (jino_resources[id].holder != 0 && config->domain == isr->domain && config->isr_level >= isr->level) {
            return true;
        }
    }
    return false;
}

/* Frees those in a list that the given domains took. Under the lock. */
static void jino_drop_resources(uint8_t *held, jino_domains domains) {
    while (*held != 0) {
        int id = *held - 1;
        if (domains & JINO_DOMAIN_BIT(jino_resources[id].domain)) {
            *held = jino_resources[id].earlier;
            jino_resources[id].holder = 0;
            jino_mask_sharers(id);
        } else {
            held = &jino_resources[id].earlier;
        }
    }
}

static int jino_check_resource(int id) {
    if (jino_in_handler() && jino_kernel.handler->kind != JINO_HANDLER_ISR_2) {
        return JINO_E_CALLEVEL;
    }
    if (!jino_is_id(id, JINO_RESOURCE_COUNT + 1)) {
        return JINO_E_ID;
    }
    const jino_resource_config *config = &jino_resource_configs[id];
    if (jino_in_handler()) {
        return jino_kernel.handler->level > config->isr_level ? JINO_E_ACCESS : JINO_E_OK;
    }
    const jino_context *self = jino_kernel.running;
    bool too_urgent = jino_is_task(self) && jino_config_of(self)->level > config->level;
    return JINO_EXTENDED_STATUS && too_urgent ? JINO_E_ACCESS : JINO_E_OK;
}

int jino_get_resource(int resource) {
    uint32_t lock = jino_port_lock();
    jino_context *self = jino_kernel.running;
    int status = jino_check_resource(resource);
    while (status == JINO_E_OK && JINO_UNLIKELY(jino_resources[resource].holder != 0)) {
        int holder = jino_resources[resource].holder - 1;
        if (jino_in_handler() || holder == self->id || holder >= JINO_CONTEXT_COUNT) {
            status = JINO_E_ACCESS;
        } else {
            jino_lend_to(&jino_contexts[holder]);
        }
    }
    if (status == JINO_E_OK) {
        uint8_t *held = jino_own_resources();
        jino_resources[resource].holder = jino_in_handler() ? JINO_HELD_BY_HANDLER : (uint8_t)(self->id + 1);
        jino_resources[resource].earlier = *held;
        jino_resources[resource].domain = (uint8_t)jino_current_domain();
        *held = (uint8_t)(resource + 1);
        jino_mask_sharers(resource);
        if (!jino_in_handler()) {
            jino_apply_ceilings(self);
        }
    }
    return jino_answer(lock, status, JINO_SERVICE_GET_RESOURCE);
}

int jino_release_resource(int resource) {
    uint32_t lock = jino_port_lock();
    uint8_t *held = jino_own_resources();
    int status = jino_check_resource(resource);
    if (status == JINO_E_OK && (*held != resource + 1 || jino_resources[resource].domain != jino_current_domain())) {
        status = JINO_E_NOFUNC;
    }
    if (status == JINO_E_OK) {
        *held = jino_resources[resource].earlier;
        jino_resources[resource].holder = 0;
        jino_mask_sharers(resource);
        if (!jino_in_handler()) {
            jino_apply_ceilings(jino_kernel.running);
            jino_release_waiters(jino_kernel.running);
        }
    }
    return jino_conclude(lock, status, JINO_SERVICE_RELEASE_RESOURCE);
}
