package jino.gc.incremental;

import jino.gc.Roots;
import jino.vm.Cold;
import jino.vm.Inline;
import jino.vm.Probe;
import jino.vm.Safepoints;
import jino.vm.Settings;

/**
 * The bounds of a stretch of collector work, and the gaps between its steps.
 *
 * <p>Within a stretch the task has the baton and the domain's handlers are held back. Both are let in at each gap.
 */
public final class Steps {
    private static Monitor monitor;
    private static int interruptions;

    private Steps() {}

    /** The units of work in one step. A unit is about what it takes to follow one reference. */
    @Inline
    public static int size() {
        return Settings.heapInt("step", 32);
    }

    /** The same work in ticks, for loops that weigh what they do. A tick is what it takes to pass a null reference. */
    @Inline
    public static int ticks() {
        return 4 * size();
    }

    /**
     * For the phases other than tracing. Their steps depend more on how the heap happens to lie, so they are kept shorter,
     * and the longest delay is that of the commonest step.
     */
    @Inline
    public static int shortTicks() {
        return 3 * size();
    }

    /** Shows the domain's collections to a monitor. A program that never calls this pays nothing for it. */
    public static void watch(Monitor watcher) {
        monitor = watcher;
    }

    /** Null if there is none. */
    @Inline
    public static Monitor monitor() {
        return monitor;
    }

    /** While this stays the same, no task has run any code of the application. */
    @Inline
    static int interruptions() {
        return interruptions;
    }

    @Inline
    static void enter() {
        Roots.publish();
        Stacks.forgetOwnParking();
        stop();
    }

    @Inline
    private static void stop() {
        interruptions++;
        if (Settings.handlers()) {
            Safepoints.stopDomain();
        }
        Probe.pauseBegin();
    }

    @Inline
    static void leave() {
        Probe.pauseEnd();
        if (Settings.handlers()) {
            Safepoints.resumeDomain();
        }
    }

    /** Tells whether other tasks may have run, and have done any amount of the collector's work. */
    @Inline
    static boolean letIn() {
        if (Settings.handlers()) {
            Safepoints.resumeDomain();
            Safepoints.stopDomain();
        }
        if (Safepoints.due() || monitor != null) {
            giveWay();
            return true;
        }
        return false;
    }

    @Cold
    private static void giveWay() {
        leave();
        if (monitor != null) {
            Stacks.setInCollector(true);
            monitor.stepped();
            Stacks.setInCollector(false);
        }
        handOver();
        stop();
    }

    /** As {@link Safepoints#handOver}, but the compiler does not follow it with {@link Collector#resume}. */
    private static native void handOver();
}
