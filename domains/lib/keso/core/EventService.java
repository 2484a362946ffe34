package keso.core;

import jino.vm.Inline;
import jino.vm.Services;

/** Events, for which extended tasks wait. Their masks are the constants of the domain's {@code Events} class. */
public final class EventService implements Status {
    private EventService() {}

    /** Sets events of an extended task that is not suspended, and wakes it if it waits for one of them. */
    @Inline
    public static int setEvent(Task task, int mask) {
        return Services.setEvent(KernelObject.idOf(task), mask);
    }

    /** Clears events of the calling task. Activation clears them all, and waiting clears none. */
    @Inline
    public static int clearEvent(int mask) {
        return Services.clearEvent(mask);
    }

    /** The events of the task that are set, or the status negated. */
    @Inline
    public static int getEvent(Task task) {
        return Services.getEvent(KernelObject.idOf(task));
    }

    /** Returns once one of these events of the calling task is set. */
    @Inline
    public static int waitEvent(int mask) {
        return Services.waitEvent(mask);
    }
}
