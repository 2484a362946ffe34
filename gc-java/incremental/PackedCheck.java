package jino.gc.incremental;

import jino.gc.Collector;
import jino.gc.Roots;
import jino.gc.Tracer;
import jino.gc.Verifier;
import jino.vm.Address;
import jino.vm.Layout;
import jino.vm.NoInline;

/** Checks that the roots and two stretches of packed objects refer only to constants and to objects in those. */
public final class PackedCheck implements Tracer {
    private Address lowerStart;
    private Address lowerEnd;
    private boolean lowerIsFlagged;
    private Address upperStart;
    private Address upperEnd;

    public PackedCheck() {}

    /** The objects of the lower stretch have {@link Flags#MARKED} if {@code flagged}, and no others have. */
    public void verify(Address start, Address gapStart, boolean flagged, Address gapEnd, Address end) {
        lowerIsFlagged = flagged;
        lowerStart = start;
        lowerEnd = gapStart;
        upperStart = gapEnd;
        upperEnd = end;
        Roots.trace(this);
        Verifier.require(Packed.trace(this, start, gapStart).is(gapStart), gapStart);
        Verifier.require(Packed.trace(this, gapEnd, end).is(end), end);
    }

    @NoInline
    @Override
    public void trace(Address first, Address end) {
        for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
            Address object = slot.loadAddress(0);
            if (!object.isZero()) {
                Verifier.checkObject(object);
            }
            if (object.isWithin(Collector.heapStart(), Collector.heapBytes())) {
                boolean isLower = object.isWithin(lowerStart, lowerEnd.offsetFrom(lowerStart));
                Verifier.require(isLower || object.isWithin(upperStart, upperEnd.offsetFrom(upperStart)), object);
                Verifier.require(!Flags.has(object, Flags.PIECES), object);
                Verifier.require(Flags.has(object, Flags.MARKED) == (isLower && lowerIsFlagged), object);
            }
        }
    }
}
