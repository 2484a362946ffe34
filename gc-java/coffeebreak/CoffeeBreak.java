package jino.gc.coffeebreak;

import jino.gc.Bitmap;
import jino.gc.Collector;
import jino.gc.FreeList;
import jino.gc.Roots;
import jino.gc.Verifier;
import jino.vm.Address;
import jino.vm.Cold;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;
import jino.vm.Probe;
import jino.vm.Safepoints;
import jino.vm.Settings;
import jino.vm.VM;

/**
 * Mark and sweep, with the domain standing still.
 *
 * <p>Marking sets a bit for every slot that a live object covers. Sweeping reads only those bits, a word at a time, and
 * links each run of clear ones into the free list. Allocation moves a pointer through one run after another.
 *
 * <p>Invariants: objects never move; between collections the bitmap means nothing; an allocation fails only right after
 * a whole collection, unless {@code collect="idle"} forbids one.
 */
public class CoffeeBreak extends Collector {
    private final FreeList free = new FreeList();
    private final Marker marker = new Marker();
    private final MarkCheck check = new MarkCheck();

    private int freeAfterCollection;

    /** In a stress build, the slots below this one are all that have held an object. */
    private int slotsUsed;

    public CoffeeBreak() {}

    @Override
    public void boot() {
        free.clear();
        if (Slots.count() > 0) {
            free.append(heapStart(), Slots.bytes());
        }
        freeAfterCollection = Slots.bytes();
    }

    @Inline
    @Override
    public Address allocate(int bytes, int site) {
        int size = Layout.roundUp(bytes, Slots.size());
        return !Settings.gcStress() && free.runHolds(size) ? free.takeFromRun(size) : allocateSlowly(size, site);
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
            slotsUsed = Math.max(slotsUsed, Slots.indexOf(start.plus(size)));
        }
        return start;
    }

    private Address take(int size) {
        return Settings.gcStress() && free.runHolds(size) ? free.takeFromRun(size) : free.takeFromList(size);
    }

    @Inline
    private static boolean onDemand() {
        return !Settings.heapIs("collect=idle");
    }

    @Override
    public int freeBytes() {
        return free.bytes();
    }

    @Override
    public void collect() {
        if (onDemand()) {
            Roots.publish();
            cycle();
        }
    }

    /** Collects once half of what was free is used up, or at every chance if this is the only time that it can. */
    @Override
    public boolean idle() {
        boolean eager = !onDemand() || Settings.gcStress();
        if (freeBytes() < (eager ? freeAfterCollection : freeAfterCollection / 2)) {
            cycle();
        }
        return false;
    }

    @NoInline
    private void cycle() {
        if (Slots.count() == 0) {
            return;
        }
        Safepoints.stopDomain();
        Probe.pauseBegin();
        mark();
        freeAfterCollection = sweep();
        Probe.pauseEnd();
        Probe.cycleEnd();
        if (Probe.enabled()) {
            Probe.live(Slots.bytes() - freeAfterCollection);
        }
        if (Settings.gcStress()) {
            check.verify();
        }
        Safepoints.resumeDomain();
    }

    protected void mark() {
        marker.markAll();
    }

    /** Returns the bytes that are free now. */
    protected int sweep() {
        free.clear();
        int total = 0;
        int count = Slots.count();
        for (int end = 0, start; (start = Bitmap.find(Slots.bitmap(), false, end, count)) < count; ) {
            end = Bitmap.find(Slots.bitmap(), true, start, count);
            if (Settings.gcStress() && start < slotsUsed) {
                Slots.at(start).fill(Verifier.POISON, (Math.min(end, slotsUsed) - start) * Slots.size());
            }
            free.append(Slots.at(start), (end - start) * Slots.size());
            total += (end - start) * Slots.size();
        }
        return total;
    }
}
