package jino.gc.coffeebreak;

import jino.gc.Bitmap;
import jino.vm.Inline;

/** The marks as raw memory behind the slots. */
final class RawSlotMap extends SlotMap {
    @Override
    void clear() {
        Slots.bitmap().fill(0, Bitmap.bytesFor(Slots.count()));
    }

    @Inline
    @Override
    boolean isMarked(int slot) {
        return Bitmap.get(Slots.bitmap(), slot);
    }

    @Inline
    @Override
    void mark(int first, int last) {
        Bitmap.set(Slots.bitmap(), first, last);
    }

    @Override
    int find(boolean marked, int from, int limit) {
        return Bitmap.find(Slots.bitmap(), marked, from, limit);
    }
}
