package jino.gc.rds;

import jino.gc.Collector;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.VM;
import keso.core.NoHeapAllocation;

/**
 * The restricted domain scope: a pointer moves up the heap, and nothing is freed until the domain restarts.
 *
 * <p>Allocation takes constant time and is never a safepoint, so the domain links no frames.
 */
public class Rds extends Collector {
    private Address top;

    public Rds() {}

    @Override
    public void boot() {
        top = heapStart();
    }

    @Inline
    @NoHeapAllocation
    @Override
    public Address allocate(int bytes, int site) {
        Address start = top;
        if (bytes > freeBytes()) {
            VM.raiseOutOfMemory(site);
        }
        top = start.plus(bytes);
        return start;
    }

    @Inline
    @Override
    public int freeBytes() {
        return heapStart().plus(heapBytes()).offsetFrom(top);
    }
}
