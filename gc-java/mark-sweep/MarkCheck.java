package jino.gc.marksweep;

import jino.gc.Bitmap;
import jino.gc.Roots;
import jino.gc.Tracer;
import jino.gc.Verifier;
import jino.gc.incremental.Stacks;
import jino.vm.Address;
import jino.vm.Layout;
import jino.vm.NoInline;

/** Checks, when marking ends, that the roots and the marked objects refer only to constants and to marked objects. */
final class MarkCheck implements Tracer {
    private Marker marker;

    void verify(Marker used, Starts starts) {
        marker = used;
        if (Stacks.areConservative()) {
            starts.exploreAll();
            for (int run = 0; run < Roots.runCount(); run++) {
                Roots.traceStatics(this, run);
            }
        } else {
            Roots.trace(this);
        }
        int count = Colours.count();
        for (int slot = 0; slot < count && (slot = Bitmap.find(Colours.starts(), true, slot, count)) < count; slot++) {
            if (Bitmap.get(Colours.marks(), slot)) {
                used.traceWhole(this, Layout.headerFrom(Colours.at(slot)));
            }
        }
    }

    @NoInline
    @Override
    public void trace(Address first, Address end) {
        for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
            Address object = slot.loadAddress(0);
            if (Colours.contains(object)) {
                checkMarked(object);
            } else if (!object.isZero()) {
                Verifier.checkObject(object);
            }
        }
    }

    private static boolean isObject(Address address) {
        int slot = Colours.indexOf(address.minus(Layout.lowerBytes(address)));
        return Starts.isKnown(slot) && Layout.headerFrom(Colours.at(slot)).is(address);
    }

    private void checkMarked(Address object) {
        Verifier.require(!Colours.isWhite(object), object);
        if (!marker.isInPieces(object)) {
            Verifier.checkObject(object);
            Verifier.require(isObject(object), object);
            Verifier.require(!Colours.isWhite(object.plus(Layout.upperBytes(object) - 1)), object);
        }
    }
}
