package semispace;

import jino.gc.Roots;
import jino.gc.Tracer;
import jino.vm.Address;
import jino.vm.Cold;
import jino.vm.Layout;
import jino.vm.Safepoints;

/**
 * Step 2 of docs/weavelets.md: Cheney's collector. It copies what is reachable into the other half of the heap, and
 * leaves each object's new address in place of its header, which is told from one by being even.
 */
public class SemiSpace extends Bump implements Tracer {
    private Address oldHalf;

    public SemiSpace() {}

    static int half() {
        return heapBytes() / 16 * 8;
    }

    @Override
    public void boot() {
        top = heapStart();
        limit = oldHalf = top.plus(half());
    }

    @Cold
    @Override
    public void collect() {
        Roots.mayMove();
        Roots.publish();
        Safepoints.stopDomain();
        Address scan = top = oldHalf;
        oldHalf = limit.minus(half());
        limit = top.plus(half());
        Roots.trace(this);
        while (scan.isBelow(top)) {
            Address object = Layout.headerFrom(scan);
            trace(Layout.firstReference(object), Layout.endOfReferences(object));
            scan = object.plus(Layout.upperBytes(object));
        }
        collected(half() - freeBytes());
        Safepoints.resumeDomain();
    }

    @Override
    public void trace(Address first, Address end) {
        for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
            Address object = slot.loadAddress(0);
            if (object.isWithin(oldHalf, half())) {
                if (Layout.isHeader(object)) {
                    move(object);
                }
                slot.storeAddress(0, object.loadAddress(0));
            }
        }
    }

    private void move(Address object) {
        int lower = Layout.lowerBytes(object);
        int bytes = lower + Layout.upperBytes(object);
        top.copyFrom(object.minus(lower), bytes);
        object.storeAddress(0, top.plus(lower));
        top = top.plus(bytes);
    }

    /** For the later steps. */
    void collected(int liveBytes) {}
}
