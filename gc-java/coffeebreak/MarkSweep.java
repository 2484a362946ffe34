package jino.gc.coffeebreak;

import jino.gc.Collector;
import jino.gc.Roots;
import jino.gc.Sieve;
import jino.gc.WeakReferences;
import jino.vm.Address;
import jino.vm.Cold;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;
import jino.vm.Probe;
import jino.vm.Safepoints;
import jino.vm.Settings;
import jino.vm.VM;
import keso.core.NoHeapAllocation;

/**
 * Mark and sweep, with the domain standing still. This class decides when to collect, so that CoffeeBreak's three
 * implementations differ only in how.
 *
 * <p>Marking sets a bit for every slot that a live object covers. Sweeping reads only those bits, a word at a time, and
 * lists each run of clear ones. Allocation moves a pointer through one run after another.
 *
 * <p>Invariants: objects never move; an allocation fails only right after a whole collection, unless
 * {@code collect="idle"} forbids one.
 */
public abstract class MarkSweep extends Collector implements Sieve {
    private final MarkCheck check = new MarkCheck();

    private int freeAfterCollection;

    MarkSweep() {}

    /** Makes all slots free. */
    abstract void prepare();

    abstract boolean runHolds(int bytes);

    abstract Address takeFromRun(int bytes);

    /** Returns zero if no free block is large enough. */
    abstract Address takeFromList(int bytes);

    protected abstract void mark();

    abstract boolean isMarked(int slot);

    /** Returns the bytes that are free now. */
    protected abstract int sweep();

    /** Poisons what {@link #mark} has left unmarked, and checks the rest. */
    abstract void verify(MarkCheck check);

    @NoHeapAllocation
    @Override
    public final void boot() {
        prepare();
        freeAfterCollection = Slots.bytes();
    }

    @Inline
    @NoHeapAllocation
    @Override
    public final Address allocate(int bytes, int site) {
        int size = Layout.roundUp(bytes, Slots.size());
        return !Settings.gcStress() && runHolds(size) ? takeFromRun(size) : allocateSlowly(size, site);
    }

    @Cold
    private Address allocateSlowly(int size, int site) {
        Address start = Settings.gcStress() && onDemand() ? Address.zero() : take(size);
        if (start.isZero() && onDemand()) {
            collect();
            start = take(size);
        }
        if (start.isZero()) {
            VM.raiseOutOfMemory(site);
        }
        if (Settings.gcStress()) {
            check.noteUsed(start.plus(size));
        }
        return start;
    }

    private Address take(int size) {
        return Settings.gcStress() && runHolds(size) ? takeFromRun(size) : takeFromList(size);
    }

    @Inline
    private static boolean onDemand() {
        return !Settings.heapIs("collect=idle");
    }

    @NoHeapAllocation
    @Override
    public final void collect() {
        if (onDemand()) {
            Roots.publish();
            cycle();
        }
    }

    /**
     * Collects once half of what was free is used up. If this is the only time that it can, it collects whenever there
     * may be new garbage, which a task can make without allocating.
     */
    @NoHeapAllocation
    @Override
    public final boolean idle() {
        boolean eager = !onDemand() || Settings.gcStress();
        if (eager ? Safepoints.hasRun() || freeBytes() < freeAfterCollection : freeBytes() < freeAfterCollection / 2) {
            cycle();
        }
        return false;
    }

    @Override
    public final boolean clearsWeakReferences() {
        return true;
    }

    @Override
    public final Address survivor(Address object) {
        return object.isWithin(heapStart(), Slots.bytes()) && !isMarked(Slots.indexOf(object)) ? Address.zero() : object;
    }

    @NoInline
    private void cycle() {
        if (Slots.count() == 0) {
            return;
        }
        Safepoints.stopDomain();
        Probe.pauseBegin();
        mark();
        WeakReferences.beginSifting();
        WeakReferences.sift(this, Integer.MAX_VALUE);
        if (Settings.gcStress()) {
            verify(check);
        }
        freeAfterCollection = sweep();
        Probe.pauseEnd();
        Probe.cycleEnd();
        if (Probe.enabled()) {
            Probe.live(Slots.bytes() - freeAfterCollection);
        }
        Safepoints.resumeDomain();
    }
}
