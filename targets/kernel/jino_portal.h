/*
 * Running one domain's code on another domain's task. Handlers cannot do so.
 *
 * A portal stub is a function of its own, as a recovery point makes it save every register:
 *
 *     jino_visit visit;
 *     if (JINO_PORTAL_FAULTED(&visit, CALLER, CALLEE, holding)) {
 *         jino_kernel.running->outcome = JINO_REPLY_FAULTED;
 *         return 0;
 *     }
 *     result = server(arguments);
 *     if (visit.reply != 0) {
 *         jino_portal_conclude(&visit);
 *     } else {
 *         jino_portal_leave(&visit, CALLER);
 *     }
 *
 * Entering and leaving are safepoints of the caller that may block, so its frames are published first.
 * The callee's slot is null unless this task is already inside the callee further out. The server links
 * its frames to those, and puts the slot back before it returns.
 *
 * JINO_PORTAL_FAULTED waits for a callee that restarts. It yields true, back in the caller, if the
 * callee has stopped or has not started yet, and yields true a second time, like setjmp, if the callee
 * faults while the task is inside. Locals written after the first time are then lost.
 *
 * If the caller's domain faults meanwhile, the callee runs on undisturbed, and leaving never returns:
 * the task ends, or the next visit further out reports a fault.
 *
 * Copying needs both heaps. So the task keeps the baton of the domain that it leaves, the peer, until
 * jino_portal_release(): on entering if `holding`, and on leaving if the server has set a reply.
 * Arguments are copied inside the callee, and results inside the caller. While it is kept,
 *  - only the domain that the task is in may allocate or fault;
 *  - each safepoint is one of both domains, so the peer's references lie in frames in the peer's slot;
 *  - the peer's heap may be read only if jino_portal_peer_lost() has been false since the last
 *    safepoint. Once it is true, release; then leave if the peer was the caller, or else throw.
 */
#ifndef JINO_PORTAL_H
#define JINO_PORTAL_H

bool jino_portal_enter_slowly(jino_visit *visit, int callee, bool holding);
void jino_portal_leave_slowly(jino_visit *visit);

/* Any other reply is the compiler's to define. */
enum { JINO_REPLY_FAULTED = 3 };

/* In a server. The reply lies in the visit, so that a fault cannot leave one behind for the next caller. */
static inline void jino_portal_reply(int reply) {
    jino_kernel.running->visit->reply = (uint8_t)reply;
}

/* Leaves, with the callee as peer if it has replied, and makes the reply the task's outcome. */
void jino_portal_conclude(jino_visit *visit);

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
    visit->reply = visit->unused = 0;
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

#define JINO_PORTAL_FAULTED(visit, caller, callee, holding)                                                  \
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

#if defined(__thumb2__) && JINO_LINKED_STACKS && JINO_HAS_PORTALS && JINO_DOMAIN_COUNT < 32
#include "jino_quick_portal.h"
#else
#define JINO_PORTAL_IS_QUICK(words, floats, all_words) 0
#endif

#endif
