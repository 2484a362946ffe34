package jino.gc;

import jino.vm.Address;
import jino.vm.Layout;

/** The checks of a stress build. A failure is a fault of the domain, which names the bad reference. */
public final class Verifier {
    /** Fills freed memory. It is even, so it is no header, and it is no aligned address. */
    public static final int POISON = 0xA6;

    private Verifier() {}

    /** Checks that a reference that is not null leads to a well-formed object, wholly in the heap or wholly outside it. */
    public static void checkObject(Address object) {
        require((object.bits() & Layout.word() - 1) == 0, object);
        require(Layout.isHeader(object) && Layout.classId(object) < Layout.classCount(), object);
        require(!Layout.isArray(Layout.classId(object)) || object.loadInt(Layout.LENGTH) >= 0, object);
        boolean inHeap = isInHeap(object);
        require(isInHeap(object.minus(Layout.lowerBytes(object))) == inHeap, object);
        require(isInHeap(object.plus(Layout.upperBytes(object) - 1)) == inHeap, object);
    }

    public static void require(boolean holds, Address object) {
        if (!holds) {
            fail(object);
        }
    }

    private static boolean isInHeap(Address address) {
        return address.isWithin(Collector.heapStart(), Collector.heapBytes());
    }

    private static native void fail(Address object);
}
