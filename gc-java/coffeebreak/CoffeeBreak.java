package jino.gc.coffeebreak;

import jino.gc.FreeList;
import jino.vm.Address;
import jino.vm.Inline;

/**
 * CoffeeBreak with no heap of its own. The bitmap and the work stack lie behind the slots, and the free list inside the
 * free blocks, all reached through weavelets. Between collections the bitmap means nothing.
 */
public class CoffeeBreak extends MarkSweep {
    private final FreeList free = new FreeList();
    private final SlotMap marks = new RawSlotMap();
    private final RawWorkStack stack = new RawWorkStack();
    private final Marker marker = new Marker(marks, stack);

    public CoffeeBreak() {}

    @Override
    final void prepare() {
        free.clear();
        if (Slots.count() > 0) {
            free.append(heapStart(), Slots.bytes());
        }
    }

    @Inline
    @Override
    final boolean runHolds(int bytes) {
        return free.runHolds(bytes);
    }

    @Inline
    @Override
    final Address takeFromRun(int bytes) {
        return free.takeFromRun(bytes);
    }

    @Override
    final Address takeFromList(int bytes) {
        return free.takeFromList(bytes);
    }

    @Override
    public final int freeBytes() {
        return free.bytes();
    }

    @Override
    protected void mark() {
        stack.clear();
        marker.markAll();
    }

    @Override
    protected int sweep() {
        free.clear();
        int total = 0;
        for (int end = 0, start; (start = marks.nextFree(end)) < Slots.count(); ) {
            end = marks.nextMarked(start);
            free.append(Slots.at(start), (end - start) * Slots.size());
            total += (end - start) * Slots.size();
        }
        return total;
    }

    @Override
    final boolean isMarked(int slot) {
        return marks.isMarked(slot);
    }

    @Override
    final void verify(MarkCheck check) {
        check.verify(marks);
    }
}
