package jino.gc.coffeebreak;

import jino.gc.Bitmap;
import jino.gc.Collector;
import jino.gc.Roots;
import jino.gc.Tracer;
import jino.gc.Verifier;
import jino.vm.Address;
import jino.vm.Layout;

/** Checks after a sweep that the roots and the marked objects refer only to constants and to whole marked objects. */
final class MarkCheck implements Tracer {
    void verify() {
        Roots.trace(this);
        Marker.traceMarked(this, 0, Slots.count());
    }

    @Override
    public void trace(Address first, Address end) {
        for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
            Address object = slot.loadAddress(0);
            if (!object.isZero()) {
                Verifier.checkObject(object);
            }
            if (object.isWithin(Collector.heapStart(), Collector.heapBytes())) {
                Address start = object.minus(Layout.lowerBytes(object));
                int past = Slots.indexOf(object.plus(Layout.upperBytes(object) - 1)) + 1;
                Verifier.require(Slots.at(Slots.indexOf(start)).is(start), object);
                Verifier.require(Bitmap.find(Slots.bitmap(), false, Slots.indexOf(start), past) == past, object);
            }
        }
    }
}
