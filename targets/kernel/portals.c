/* The slow ways into and out of a domain. jino_portal.h has the rules and the quick ways. */

/* Waits for the batons that the running context has just come to need. Under the lock. */
static void jino_claim_batons(uint32_t lock) {
    bool contended = jino_batons_needed(jino_kernel.running) & jino_kernel.held;
    if (contended || (jino_kernel.due && jino_may_yield(lock))) {
        jino_block();
    }
}

static void jino_take_peer(int domain, void *frames) {
    jino_kernel.running->peer = (uint8_t)domain;
    jino_kernel.running->peer_frames = frames;
    jino_kernel.irregular = true;
}

/* Whether the callee is open, once any restart is over. Under the lock. */
static bool jino_wait_until_open(const jino_visit *visit, int callee) {
    while (!visit->stale && !(jino_kernel.open & JINO_DOMAIN_BIT(callee))) {
        jino_context *restarter = &jino_contexts[jino_domain_configs[callee].restarter];
        bool restarts = JINO_HAS_RESTARTS && restarter->id != JINO_MAIN && restarter->state != JINO_SUSPENDED;
        if (!restarts || !jino_await(restarter)) {
            return false;
        }
        jino_block();
    }
    return !visit->stale;
}

bool jino_portal_enter_slowly(jino_visit *visit, int callee, bool holding) {
    uint32_t lock = jino_port_lock();
    jino_context *self = jino_kernel.running;
    self->domain = JINO_NO_DOMAIN;
    bool open = jino_wait_until_open(visit, callee);
    if (open) {
        self->domain = (uint8_t)callee;
        if (holding) {
            jino_take_peer(visit->from, self->frames[visit->from]);
        }
        jino_claim_batons(lock);
    }
    jino_port_unlock(lock);
    return open;
}

/* Under the lock. */
static void jino_return_from(const jino_visit *visit, uint32_t lock) {
    jino_context *self = jino_kernel.running;
    self->visit = visit->outer;
    if (JINO_HAS_PORTALS && visit->stale) {
        jino_drop_peer(self);
        if (self->visit == NULL) {
            jino_end_activation(self);
            jino_leave_for_good();
        }
        self->domain = JINO_NO_DOMAIN;
        jino_forget_masks();
        jino_port_unlock(0);
        jino_port_unwind(&self->visit->recovery);
    }
    self->domain = visit->from;
    if (self->troubled && self->visit == NULL) {
        self->troubled = false;
        jino_refresh_detour(self);
        if (JINO_HAS_BUDGETS && self->overdrawn) {
            jino_condemn_for_overrun(self->domain);
            jino_leave_for_good();
        }
    }
    jino_claim_batons(lock);
}

void jino_portal_leave_slowly(jino_visit *visit) {
    uint32_t lock = jino_port_lock();
    jino_drop_peer(jino_kernel.running);
    jino_return_from(visit, lock);
    jino_port_unlock(lock);
}

void jino_portal_conclude(jino_visit *visit) {
    uint32_t lock = jino_port_lock();
    jino_context *self = jino_kernel.running;
    jino_drop_peer(self);
    if (visit->reply != 0 && visit->reply != JINO_REPLY_FAULTED) {
        jino_take_peer(self->domain, self->frames[self->domain]);
    }
    jino_return_from(visit, lock);
    self->outcome = visit->reply;
    jino_port_unlock(lock);
}

void jino_portal_release(void) {
    uint32_t lock = jino_port_lock();
    jino_drop_peer(jino_kernel.running);
    if (jino_kernel.due) {
        /* The peer's baton may be the one that was wanted. */
        jino_preempt();
    }
    jino_port_unlock(lock);
}
