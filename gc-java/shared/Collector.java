package jino.gc;

import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.ZeroHeap;

/**
 * A heap strategy. Each domain has one instance, which is constructed at build time, so its fields are statics in all
 * but name and every call to it is direct.
 *
 * <p>A collector runs with its domain's baton: on the stack of the task that allocates, or in idle time. It must not
 * allocate, other than in {@link jino.vm.DomainZero}. The compiler links stack frames for it only if it reaches {@link Roots}.
 */
public abstract class Collector {
    protected Collector() {}

    /** Prepares the heap, whose memory holds anything. It is called at start-up and at each restart. */
    public abstract void boot();

    /**
     * Returns {@code bytes} of word-aligned memory, which need not be cleared, or calls {@code VM.raiseOutOfMemory(site)}.
     * The size is a whole number of words, and at most 2 to the 30th plus a header. Keep the common case short: it is
     * expanded at each {@code new}.
     */
    public abstract Address allocate(int bytes, int site);

    /** How much more could be allocated without a collection. */
    public abstract int freeBytes();

    /** {@link System#gc}. */
    public void collect() {}

    /** Does some work while no task can run, and tells whether more is left. */
    public boolean idle() {
        return false;
    }

    /** Aligned to eight bytes. */
    public static native Address heapStart();

    /** The bytes from there on that are for the application's objects and the collector's tables. */
    @Inline
    public static int heapBytes() {
        return ZeroHeap.exists() ? ZeroHeap.remainderOf(reservedBytes()) : reservedBytes();
    }

    /** Those, and domain zero's heap behind them. */
    public static native int reservedBytes();
}
