package jino.gc.coffeebreak;

import jino.gc.Tracer;
import jino.vm.Address;
import jino.vm.Layout;

/** One mark for each slot of the heap. */
abstract class SlotMap {
    abstract void clear();

    abstract boolean isMarked(int slot);

    /** Marks the slots from {@code first} to {@code last}, both included. */
    abstract void mark(int first, int last);

    /** The first slot from {@code from} on that is marked or not, or {@code limit} if there is none before that. */
    abstract int find(boolean marked, int from, int limit);

    final int nextFree(int from) {
        return find(false, from, Slots.count());
    }

    final int nextMarked(int from) {
        return find(true, from, Slots.count());
    }

    /**
     * Shows the tracer each marked object that starts from slot {@code from}, where one does, to slot {@code end}. They
     * can be told apart, since each begins where the one before it ends.
     */
    final void traceMarked(Tracer tracer, int from, int end) {
        for (int slot = from; (slot = find(true, slot, end)) < end; ) {
            Address object = Layout.headerFrom(Slots.at(slot));
            tracer.trace(Layout.firstReference(object), Layout.endOfReferences(object));
            slot = Math.min(Slots.lastOf(object) + 1, end);
        }
    }
}
