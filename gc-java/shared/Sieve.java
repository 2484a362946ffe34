package jino.gc;

import jino.vm.Address;

/** Tells {@link WeakReferences} what has become of an object. */
public interface Sieve {
    /** What to keep for the object from now on, given what was kept so far, or zero if it is dead. */
    Address survivor(Address stored);

    /** Where the object is, for a collector that keeps something other than its address. */
    default Address place(Address stored) {
        return stored;
    }
}
