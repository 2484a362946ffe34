package jino.gc.coffeebreak;

import jino.gc.Bitmap;
import jino.gc.Collector;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.Settings;
import jino.vm.VM;
import jino.vm.ZeroHeap;

/**
 * How CoffeeBreak divides its heap: equal slots, then one bit for each slot, then the work stack. With a
 * domain zero the last two are there instead.
 *
 * <p>An object starts at a slot and takes whole slots. With a heap size in the system file, all of this is constant.
 */
final class Slots {
    private Slots() {}

    @Inline
    static int size() {
        return Settings.heapInt("slot", 8);
    }

    @Inline
    static int count() {
        if (ZeroHeap.exists()) {
            return Collector.heapBytes() >>> VM.trailingZeros(size());
        }
        int room = Collector.heapBytes() - stackBytes() - 2 * Layout.word();
        return room < 0 ? 0 : room / (8 * size() + 1) * 8;
    }

    @Inline
    static int bytes() {
        return count() * size();
    }

    @Inline
    static int indexOf(Address address) {
        return address.offsetFrom(Collector.heapStart()) >>> VM.trailingZeros(size());
    }

    @Inline
    static int firstOf(Address object) {
        return indexOf(object.minus(Layout.lowerBytes(object)));
    }

    @Inline
    static int lastOf(Address object) {
        return indexOf(object.plus(Layout.upperBytes(object) - 1));
    }

    @Inline
    static Address at(int index) {
        return Collector.heapStart().plus(index * size());
    }

    @Inline
    static Address bitmap() {
        return at(count());
    }

    @Inline
    static Address stack() {
        return bitmap().plus(Layout.roundUp(Bitmap.bytesFor(count()), Layout.word()));
    }

    /** An entry is a range of references. A larger heap can hold deeper structures, so it gets more entries. */
    @Inline
    static int stackBytes() {
        return (16 + (Collector.heapBytes() >>> 10)) * 2 * Layout.word();
    }
}
