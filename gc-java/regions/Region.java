package jino.gc.regions;

import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.VM;

/** Immortal memory, or the memory of a scope while tasks are in it. Objects are placed one after another. */
public final class Region {
    /** Its place in {@link Areas}. */
    final int number;

    /** As offsets into the {@link Store}. */
    int start;
    int top;
    int limit;

    /** How many times tasks have entered the scope and not left it. */
    int users;

    /** A bit for itself and for each scope around it: those that its objects may refer to. */
    int outlivedBy;

    Region(int number) {
        this.number = number;
    }

    @Inline
    Address allocate(int bytes, int site) {
        int first = top;
        if (bytes > limit - first) {
            VM.raiseOutOfMemory(site);
        }
        top = first + bytes;
        return Store.start().plus(first);
    }

    public int consumed() {
        return top - start;
    }

    public int size() {
        return limit - start;
    }

    public int users() {
        return users;
    }
}
