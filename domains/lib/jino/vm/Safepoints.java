package jino.vm;

/**
 * The places where a task lets the other tasks of its domain run. Between two of them it holds the domain's baton,
 * and its code is atomic against theirs.
 */
@Trusted
public final class Safepoints {
    private Safepoints() {}

    /** The compiler puts this in loops and recursion. */
    @Inline
    public static void poll() {
        if (due()) {
            handOver();
        }
    }

    /**
     * Follows what may have let an interrupt in, and precedes what the outside can see. So a task that the interrupt
     * made ready runs in its turn, although it had to wait for the baton.
     */
    @Inline
    public static void keepOrder() {
        if (Settings.shared()) {
            poll();
        }
    }

    /** Whether a more urgent task wants the baton, or software time has a tick to deliver. */
    public static native boolean due();

    /** Lets more urgent tasks run. Does nothing in a handler, with interrupts masked, or within a print call. */
    public static native void handOver();

    /**
     * Lends the processor to the context {@code task} until that calls {@link #wakeWaiters} or ends, and returns at
     * once if it is suspended. Callers test their condition again. A wait that could never end is a fault.
     */
    public static native void waitFor(int task);

    /** Ends every wait for the running task. It is no safepoint: a waiter of this domain runs at the next one. */
    public static native void wakeWaiters();

    /** Whether a task of this domain has had the processor since this was last asked. Only for idle time. */
    public static native boolean hasRun();

    /** Holds back this domain's interrupt handlers, alarm callbacks and hooks. Does not nest. */
    public static native void stopDomain();

    public static native void resumeDomain();
}
