package jino.vm;

/**
 * What {@code jino bench} and {@code jino heap} can see of a run.
 *
 * <p>A mark is one labelled no-operation whose address the emulator watches, so times are exact and belong to the
 * shipped image. What costs more is compiled in only when those commands ask for it.
 */
@Trusted
public final class Probe {
    private static final int LIVE = 1;
    private static final int ALLOCATED = 2;

    private Probe() {}

    /** Whether this is a build for measuring. A constant. */
    @Inline
    public static boolean enabled() {
        return VM.find("property", "jino.probes") >= 0;
    }

    /** Whether it is to report every allocation too, which takes long. A constant. */
    @Inline
    public static boolean reportsAllocations() {
        return VM.find("property", "jino.probes.allocations") >= 0;
    }

    public static native void frameBegin();

    public static native void frameEnd();

    /** The collector starts a stretch of work, during which its domain stands still. */
    public static native void pauseBegin();

    public static native void pauseEnd();

    /** A collection is complete. */
    public static native void cycleEnd();

    @Inline
    public static void readBarrier() {
        if (enabled()) {
            markRead();
        }
    }

    @Inline
    public static void writeBarrier() {
        if (enabled()) {
            markWrite();
        }
    }

    /** Reports what a collection left in use. Call it only if {@link #enabled}. */
    public static void live(int bytes) {
        event(LIVE, bytes, 0);
    }

    /** Reports a heap allocation. Call it only if {@link #reportsAllocations}. */
    public static void allocated(int site, int bytes) {
        event(ALLOCATED, site, bytes);
    }

    @NoInline
    private static void event(int kind, int first, int second) {
        int state = Kernel.lock();
        Console.mark('v');
        Console.hex(kind);
        Console.hex(domain());
        Console.hex(first);
        Console.hex(second);
        Kernel.unlock(state);
    }

    private static native int domain();

    private static native void markRead();

    private static native void markWrite();
}
