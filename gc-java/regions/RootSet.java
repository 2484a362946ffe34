package jino.gc.regions;

import jino.gc.Bitmap;
import jino.gc.Handlers;
import jino.gc.Tracer;
import jino.gc.incremental.Steps;
import jino.gc.marksweep.Colours;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;

/**
 * The places in red objects that refer to the heap, which are roots of its collector.
 *
 * <p>Invariant: each such place has its bit set. A place that has lost its reference keeps the bit until the next pass.
 */
final class RootSet {
    /** Where the current pass has come to. */
    private int next;

    void reset() {
        Store.rootBits().fill(0, Bitmap.bytesFor(Store.words()));
    }

    void restart() {
        next = 0;
    }

    static void add(Address slot) {
        int lock = Handlers.exclude();
        Bitmap.set(Store.rootBits(), indexOf(slot));
        Handlers.admit(lock);
    }

    /** Shows the tracer the next root, if one is near. Tells whether there were none left. */
    boolean traceNext(Tracer tracer) {
        if (next == Store.words()) {
            return true;
        }
        int limit = Math.min(Store.words(), next + 128 * Steps.size());
        next = Bitmap.find(Store.rootBits(), true, next, limit);
        if (next < limit) {
            Address slot = slotAt(next);
            if (!Colours.contains(slot.loadAddress(0))) {
                Bitmap.clear(Store.rootBits(), next);
            }
            tracer.trace(slot, slot.plus(Layout.word()));
            next++;
        }
        return false;
    }

    /** Takes the first root from {@code from} on out of the set, and returns it, or {@code end} if there is none before that. */
    static Address removeNext(Address from, Address end) {
        int index = Bitmap.find(Store.rootBits(), true, indexOf(from), indexOf(end));
        if (index < indexOf(end)) {
            Bitmap.clear(Store.rootBits(), index);
        }
        return slotAt(index);
    }

    @Inline
    private static int indexOf(Address slot) {
        return slot.offsetFrom(Store.start()) / Layout.word();
    }

    @Inline
    private static Address slotAt(int index) {
        return Store.start().plus(index * Layout.word());
    }
}
