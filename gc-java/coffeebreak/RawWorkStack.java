package jino.gc.coffeebreak;

import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;

/** A work stack of a fixed size, as raw memory behind the bitmap. */
final class RawWorkStack implements WorkStack {
    private Address top;

    void clear() {
        top = Slots.stack();
    }

    @Inline
    @Override
    public boolean push(Address first, Address end) {
        Address entry = top;
        if (entry.is(Slots.stack().plus(Slots.stackBytes()))) {
            return false;
        }
        top = entry.plus(2 * Layout.word());
        entry.storeAddress(0, first);
        entry.storeAddress(Layout.word(), end);
        return true;
    }

    @Override
    public boolean isEmpty() {
        return top.is(Slots.stack());
    }

    @Override
    public Address first() {
        return top.loadAddress(-2 * Layout.word());
    }

    @Override
    public Address end() {
        return top.loadAddress(-Layout.word());
    }

    @Override
    public void pop() {
        top = top.minus(2 * Layout.word());
    }
}
