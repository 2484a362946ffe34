package jino.gc.coffeebreak;

import jino.gc.Collector;
import jino.gc.Roots;
import jino.gc.Tracer;
import jino.gc.Verifier;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;
import jino.vm.Settings;

/**
 * Marks every slot that a reachable object covers.
 *
 * <p>It goes depth first, and its stack holds the ranges of references that it has yet to finish, so a long list or a
 * long array takes one entry. When the stack is full, an object is marked but not entered, and its address widens the
 * range to go over again. So a stack of any size will do, even none.
 */
final class Marker implements Tracer {
    private final SlotMap marks;
    private final WorkStack stack;

    /** The first slot of the lowest object that was not entered, and that of the highest. */
    private int lowestSkipped;
    private int highestSkipped;

    Marker(SlotMap marks, WorkStack stack) {
        this.marks = marks;
        this.stack = stack;
    }

    void markAll() {
        marks.clear();
        forgetSkipped();
        Roots.trace(this);
        while (lowestSkipped <= highestSkipped) {
            int from = lowestSkipped;
            int to = highestSkipped;
            forgetSkipped();
            marks.traceMarked(this, from, to + 1);
        }
    }

    private void forgetSkipped() {
        lowestSkipped = Integer.MAX_VALUE;
        highestSkipped = -1;
    }

    @NoInline
    @Override
    public void trace(Address first, Address end) {
        while (true) {
            while (first.isBelow(end)) {
                Address object = first.loadAddress(0);
                first = first.plus(Layout.word());
                if (!isUnmarked(object)) {
                    continue;
                }
                // The header is read before the marks are written, or it would have to be read again.
                int id = Layout.classId(object);
                Address innerFirst = object.minus(Layout.referenceFields(id) * Layout.word());
                Address innerEnd = object;
                int firstSlot = Slots.indexOf(innerFirst);
                int upper = Layout.size(id);
                if (Layout.isArray(id)) {
                    upper = Layout.ELEMENTS + (object.loadInt(Layout.LENGTH) << upper);
                    if (Layout.holdsReferences(id)) {
                        innerFirst = object.plus(Layout.ELEMENTS);
                        innerEnd = object.plus(upper);
                    }
                }
                marks.mark(firstSlot, Slots.indexOf(object.plus(upper - 1)));
                if (innerFirst.is(innerEnd)) {
                    continue;
                }
                if (first.isBelow(end) && !stack.push(first, end)) {
                    lowestSkipped = Math.min(lowestSkipped, firstSlot);
                    highestSkipped = Math.max(highestSkipped, firstSlot);
                    continue;
                }
                first = innerFirst;
                end = innerEnd;
            }
            if (stack.isEmpty()) {
                return;
            }
            first = stack.first();
            end = stack.end();
            stack.pop();
        }
    }

    /** Tells whether this is an object of the heap that has no mark yet. */
    @Inline
    private boolean isUnmarked(Address object) {
        if (Settings.gcStress() && !object.isZero()) {
            Verifier.checkObject(object);
        }
        return object.isWithin(Collector.heapStart(), Slots.bytes()) && !marks.isMarked(Slots.indexOf(object));
    }
}
