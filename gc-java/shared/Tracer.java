package jino.gc;

import jino.vm.Address;

/** Looks at references where they are stored. */
public interface Tracer {
    /** Visits the slots from {@code first} up to {@code end}. Each holds null, or an object in the heap or outside it. */
    void trace(Address first, Address end);
}
