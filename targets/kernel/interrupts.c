/* Which interrupts may come in, and the services that mask them. */

/* Each pair of services remembers the lock as it found it. */
static struct {
    uint8_t suspensions;
    bool disabled;
    bool locked_before_suspending, locked_before_disabling;
} jino_masks;

/* Under the lock. */
static void jino_refresh_irqs(void) {
    for (int id = 0; id < JINO_ISR_COUNT; id++) {
        const jino_isr_config *isr = &jino_isr_configs[id];
        bool live = jino_kernel.live & ~jino_kernel.held_back & JINO_DOMAIN_BIT(isr->domain);
        bool suspended = JINO_MASKS_INTERRUPTS && jino_kernel.os_suspensions != 0 && !isr->category_1;
        jino_port_enable_irq(isr->irq, live && !suspended && !jino_is_under_ceiling(isr));
    }
}

/* Lets in what was kept out. Under the lock. */
static void jino_catch_up(void) {
    jino_refresh_irqs();
    if (JINO_HAS_TICK) {
        jino_timer_raise();
    }
}

/* Takes away the running code's masks, and returns them packed in a word. Under the lock. */
static uint32_t jino_lift_masks(void) {
    if (!JINO_MASKS_INTERRUPTS) {
        return 0;
    }
    uint32_t masks = (uint32_t)jino_kernel.os_suspensions << 16 | (uint32_t)jino_masks.suspensions << 8 |
                     (uint32_t)jino_masks.disabled << 2 | (uint32_t)jino_masks.locked_before_suspending << 1 |
                     (uint32_t)jino_masks.locked_before_disabling;
    jino_restore_masks(0);
    return masks;
}

static void jino_restore_masks(uint32_t masks) {
    if (!JINO_MASKS_INTERRUPTS) {
        return;
    }
    jino_masks.suspensions = (uint8_t)(masks >> 8);
    jino_masks.disabled = masks & 4;
    jino_masks.locked_before_suspending = masks & 2;
    jino_masks.locked_before_disabling = masks & 1;
    if (jino_kernel.os_suspensions != masks >> 16) {
        jino_kernel.os_suspensions = (uint8_t)(masks >> 16);
        jino_catch_up();
    }
}

static void jino_forget_masks(void) {
    jino_restore_masks(0);
}

void jino_disable_all(void) {
    uint32_t lock = jino_port_lock();
    if (!jino_masks.disabled) {
        jino_masks.disabled = true;
        jino_masks.locked_before_disabling = lock != 0;
    }
}

void jino_enable_all(void) {
    uint32_t lock = jino_port_lock();
    if (jino_masks.disabled) {
        jino_masks.disabled = false;
        lock = jino_masks.locked_before_disabling;
    }
    jino_port_unlock(lock);
}

void jino_suspend_all(void) {
    uint32_t lock = jino_port_lock();
    if (jino_masks.suspensions == 0) {
        jino_masks.locked_before_suspending = lock != 0;
    }
    jino_masks.suspensions += jino_masks.suspensions < UINT8_MAX;
}

void jino_resume_all(void) {
    uint32_t lock = jino_port_lock();
    if (jino_masks.suspensions > 0 && --jino_masks.suspensions == 0) {
        lock = jino_masks.locked_before_suspending;
    }
    jino_port_unlock(lock);
}

void jino_suspend_os(void) {
    uint32_t lock = jino_port_lock();
    jino_kernel.os_suspensions += jino_kernel.os_suspensions < UINT8_MAX;
    jino_refresh_irqs();
    jino_port_unlock(lock);
}

void jino_resume_os(void) {
    uint32_t lock = jino_port_lock();
    if (jino_kernel.os_suspensions > 0 && --jino_kernel.os_suspensions == 0) {
        jino_catch_up();
        jino_preempt();
    }
    jino_port_unlock(lock);
}

void jino_raise_isr(int isr) {
    uint32_t lock = jino_port_lock();
    if (jino_is_id(isr, JINO_ISR_COUNT)) {
        jino_port_set_irq_pending(jino_isr_configs[isr].irq, true);
    }
    jino_port_unlock(lock);
}

void jino_hold_handlers(int domain, bool hold) {
    if (!JINO_HAS_HANDLERS) {
        return;
    }
    uint32_t lock = jino_port_lock();
    if (hold) {
        jino_kernel.held_back |= JINO_DOMAIN_BIT(domain);
        jino_refresh_irqs();
    } else {
        jino_kernel.held_back &= ~JINO_DOMAIN_BIT(domain);
        jino_catch_up();
    }
    jino_port_unlock(lock);
}
