package jino.gc.coffeebreak;

import jino.vm.Address;

/** The ranges of references that marking has yet to finish. */
interface WorkStack {
    /** Returns false if there is no room. */
    boolean push(Address first, Address end);

    boolean isEmpty();

    /** Where the top range begins. */
    Address first();

    /** Where it ends. */
    Address end();

    void pop();
}
