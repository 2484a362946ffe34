package semispace;

import jino.gc.Collector;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.VM;

/** Step 1 of docs/weavelets.md: hands out memory, and never takes it back. */
public class Bump extends Collector {
    Address top;
    Address limit;

    public Bump() {}

    @Override
    public void boot() {
        top = heapStart();
        limit = top.plus(heapBytes());
    }

    @Inline
    @Override
    public Address allocate(int bytes, int site) {
        if (bytes > freeBytes()) {
            collect();
            if (bytes > freeBytes()) {
                VM.raiseOutOfMemory(site);
            }
        }
        Address start = top;
        top = start.plus(bytes);
        return start;
    }

    @Override
    public int freeBytes() {
        return limit.offsetFrom(top);
    }
}
