package jino.gc.coffeebreak;

import jino.gc.Collector;
import jino.gc.Roots;
import jino.gc.Tracer;
import jino.gc.Verifier;
import jino.vm.Address;
import jino.vm.Layout;

/** Checks after marking that the roots and the marked objects refer only to constants and to whole marked objects. */
final class MarkCheck implements Tracer {
    private SlotMap marks;

    /** The slots below this one are all that have held an object. */
    private int slotsUsed;

    void noteUsed(Address end) {
        slotsUsed = Math.max(slotsUsed, Slots.indexOf(end));
    }

    /** Poisons the garbage first, so that a reference which marking has missed cannot go unnoticed. */
    void verify(SlotMap marks) {
        this.marks = marks;
        for (int end = 0, start; (start = marks.find(false, end, slotsUsed)) < slotsUsed; ) {
            end = marks.find(true, start, slotsUsed);
            Slots.at(start).fill(Verifier.POISON, (end - start) * Slots.size());
        }
        Roots.trace(this);
        marks.traceMarked(this, 0, Slots.count());
    }

    @Override
    public void trace(Address first, Address end) {
        for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
            Address object = slot.loadAddress(0);
            if (!object.isZero()) {
                Verifier.checkObject(object);
            }
            if (object.isWithin(Collector.heapStart(), Collector.heapBytes())) {
                int past = Slots.lastOf(object) + 1;
                Verifier.require(Slots.at(Slots.firstOf(object)).is(object.minus(Layout.lowerBytes(object))), object);
                Verifier.require(marks.find(false, Slots.firstOf(object), past) == past, object);
            }
        }
    }
}
