package jino.gc.coffeebreak;

import jino.gc.Bitmap;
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
 * Sets the bit of every slot that a reachable object covers.
 *
 * <p>It goes depth first, and its stack holds the ranges of references that it has yet to finish, so a long list or a
 * long array takes one entry. When the stack is full, an object is marked but not entered, and its address widens the
 * range to go over again. Marked objects can be told apart there, since each begins where the one before it ends.
 */
final class Marker implements Tracer {
    /** The first slot of the lowest object that was not entered, and the header's slot of the highest. */
    private int lowestSkipped;
    private int highestSkipped;

    void markAll() {
        Slots.bitmap().fill(0, Bitmap.bytesFor(Slots.count()));
        forgetSkipped();
        Roots.trace(this);
        while (lowestSkipped <= highestSkipped) {
            int from = lowestSkipped;
            int to = highestSkipped;
            forgetSkipped();
            traceMarked(this, from, to + 1);
        }
    }

    private void forgetSkipped() {
        lowestSkipped = Integer.MAX_VALUE;
        highestSkipped = -1;
    }

    /** Shows the tracer each marked object that starts from slot {@code from}, where one does, to slot {@code end}. */
    @Inline
    static void traceMarked(Tracer tracer, int from, int end) {
        for (int slot = from; (slot = Bitmap.find(Slots.bitmap(), true, slot, end)) < end; ) {
            Address object = Layout.headerFrom(Slots.at(slot));
            tracer.trace(Layout.firstReference(object), Layout.endOfReferences(object));
            slot = Math.min(Slots.indexOf(object.plus(Layout.upperBytes(object) - 1)) + 1, end);
        }
    }

    @NoInline
    @Override
    public void trace(Address first, Address end) {
        Address top = Slots.stack();
        while (true) {
            while (first.isBelow(end)) {
                Address object = first.loadAddress(0);
                first = first.plus(Layout.word());
                if (!mark(object)) {
                    continue;
                }
                Address innerFirst = Layout.firstReference(object);
                Address innerEnd = Layout.endOfReferences(object);
                if (innerFirst.is(innerEnd)) {
                    continue;
                }
                if (first.isBelow(end)) {
                    if (top.is(Slots.stack().plus(Slots.stackBytes()))) {
                        skip(object);
                        continue;
                    }
                    top.storeAddress(0, first);
                    top.storeAddress(Layout.word(), end);
                    top = top.plus(2 * Layout.word());
                }
                first = innerFirst;
                end = innerEnd;
            }
            if (top.is(Slots.stack())) {
                return;
            }
            top = top.minus(2 * Layout.word());
            first = top.loadAddress(0);
            end = top.loadAddress(Layout.word());
        }
    }

    /** Tells whether this is an object of the heap that was not marked before. */
    @Inline
    private static boolean mark(Address object) {
        if (Settings.gcStress() && !object.isZero()) {
            Verifier.checkObject(object);
        }
        if (!object.isWithin(Collector.heapStart(), Slots.bytes()) || Bitmap.get(Slots.bitmap(), Slots.indexOf(object))) {
            return false;
        }
        Address start = object.minus(Layout.lowerBytes(object));
        Address last = object.plus(Layout.upperBytes(object) - 1);
        Bitmap.set(Slots.bitmap(), Slots.indexOf(start), Slots.indexOf(last));
        return true;
    }

    private void skip(Address object) {
        lowestSkipped = Math.min(lowestSkipped, Slots.indexOf(object.minus(Layout.lowerBytes(object))));
        highestSkipped = Math.max(highestSkipped, Slots.indexOf(object));
    }
}
