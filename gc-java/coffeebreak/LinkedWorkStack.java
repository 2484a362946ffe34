package jino.gc.coffeebreak;

import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.ZeroHeap;

/** A work stack that grows for as long as domain zero has room. Its entries are short-lived, and are used again. */
final class LinkedWorkStack implements WorkStack {
    private static final class Entry {
        Address first;
        Address end;
        Entry below;
    }

    private Entry top;
    private Entry spare;

    void discard() {
        top = spare = null;
    }

    @Inline
    @Override
    public boolean push(Address first, Address end) {
        Entry entry = spare;
        if (entry != null) {
            spare = entry.below;
        } else if (ZeroHeap.hasRoomFor(3)) {
            entry = new Entry();
        } else {
            return false;
        }
        entry.first = first;
        entry.end = end;
        entry.below = top;
        top = entry;
        return true;
    }

    @Override
    public boolean isEmpty() {
        return top == null;
    }

    @Override
    public Address first() {
        return top.first;
    }

    @Override
    public Address end() {
        return top.end;
    }

    @Override
    public void pop() {
        Entry entry = top;
        top = entry.below;
        entry.below = spare;
        spare = entry;
    }
}
