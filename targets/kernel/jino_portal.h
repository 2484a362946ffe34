/*
 * Running one domain's code on another domain's task. Handlers cannot do so.
 *
 * A portal stub is a function of its own, as a recovery point makes it save every register:
 *
 *     jino_visit visit;
 *     void *callee_frames = *jino_frames_slot(CALLEE);
 *     if (JINO_PORTAL_FAULTED(&visit, CALLER, CALLEE)) {
 *         return throw_domain_fault();
 *     }
 *     result = callee_service(arguments);
 *     *jino_frames_slot(CALLEE) = callee_frames;
 *     jino_portal_leave(&visit, CALLER);
 *
 * Entering and leaving are safepoints of the caller that may block, so its frames are published first.
 * The callee's slot is null unless this task is already inside the callee further out; then the new
 * frames link to those. A callee that publishes no frames needs no saving and restoring of its slot.
 *
 * JINO_PORTAL_FAULTED waits for a callee that restarts. It yields true, back in the caller, if the
 * callee has stopped or has not started yet, and yields true a second time, like setjmp, if the callee
 * faults while the task is inside. Locals written after the first time are then lost.
 *
 * If the caller's domain faults meanwhile, the callee runs on undisturbed, and leaving never returns:
 * the task ends, or the next visit further out reports a fault.
 *
 * Copying needs both heaps. The _HOLDING and _holding forms keep the baton of the domain being left, the
 * peer, until jino_portal_release(): so arguments are copied inside the callee, and results inside the
 * caller. While it is kept,
 *  - only the domain that the task is in may allocate or fault;
 *  - each safepoint is one of both domains, so the peer's references lie in frames in the peer's slot;
 *  - the peer's heap may be read only if jino_portal_peer_lost() has been false since the last
 *    safepoint. Once it is true, release; then leave if the peer was the caller, or else throw.
 */
#ifndef JINO_PORTAL_H
#define JINO_PORTAL_H

bool jino_portal_enter_slowly(jino_visit *visit, int callee, bool holding);
void jino_portal_leave_slowly(jino_visit *visit);

/* Leaves, with the callee as peer. `callee_frames` is what its slot held before the visit. */
void jino_portal_leave_holding(jino_visit *visit, void *callee_frames);

/* Gives up the peer's baton, and puts its slot back as it was before the copy. No safepoint. */
void jino_portal_release(void);

static inline bool jino_portal_peer_lost(void) {
    return *(volatile bool *)&jino_kernel.running->peer_lost;
}

/* The quick ways take no lock. The scheduler copes with a preemption between any two of their steps. */
#define JINO_IN_ORDER() __asm__ volatile("" ::: "memory")

JINO_INLINE bool jino_portal_enter(jino_visit *visit, int caller, int callee, bool holding) {
    jino_context *self = jino_kernel.running;
    visit->outer = self->visit;
    visit->from = (uint8_t)caller;
    visit->stale = false;
    JINO_IN_ORDER();
    self->visit = visit;
    JINO_IN_ORDER();
    if (!holding) {
        self->domain = (uint8_t)callee;
        JINO_IN_ORDER();
        if (!JINO_UNLIKELY(jino_kernel.detour & JINO_DOMAIN_BIT(callee))) {
            JINO_IN_ORDER();
            return true;
        }
    }
    return jino_portal_enter_slowly(visit, callee, holding);
}

JINO_INLINE void jino_portal_leave(jino_visit *visit, int caller) {
    jino_context *self = jino_kernel.running;
    JINO_IN_ORDER();
    self->domain = (uint8_t)caller;
    JINO_IN_ORDER();
    self->visit = visit->outer;
    JINO_IN_ORDER();
    if (JINO_UNLIKELY(jino_kernel.detour & JINO_DOMAIN_BIT(caller))) {
        jino_portal_leave_slowly(visit);
    }
    JINO_IN_ORDER();
}

#define JINO_PORTAL_TRY(visit, caller, callee, holding)                                                      \
    __extension__({                                                                                          \
        bool jino_faulted;                                                                                   \
        if (JINO_PORT_MARK((visit)->recovery) == 0) {                                                        \
            jino_faulted = !jino_portal_enter(visit, caller, callee, holding);                               \
        } else {                                                                                             \
            jino_faulted = true;                                                                             \
        }                                                                                                    \
        if (JINO_UNLIKELY(jino_faulted)) {                                                                   \
            jino_portal_leave_slowly(visit);                                                                 \
        }                                                                                                    \
        jino_faulted;                                                                                        \
    })

#define JINO_PORTAL_FAULTED(visit, caller, callee) JINO_PORTAL_TRY(visit, caller, callee, false)
#define JINO_PORTAL_FAULTED_HOLDING(visit, caller, callee) JINO_PORTAL_TRY(visit, caller, callee, true)

#endif
