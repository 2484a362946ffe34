package jino.gc.compacting;

import jino.gc.Collector;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.VM;

/** Divides the heap into a few equal parts, for tables whose size does not depend on the heap's. */
final class Zones {
    static final int COUNT = 64;

    private Zones() {}

    @Inline
    static int of(int offset) {
        return offset >>> 32 - VM.leadingZeros(Collector.heapBytes() / COUNT) & COUNT - 1;
    }

    @Inline
    static int offsetOf(Address address) {
        return address.offsetFrom(Collector.heapStart());
    }
}
