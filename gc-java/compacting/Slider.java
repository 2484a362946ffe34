package jino.gc.compacting;

import jino.gc.Collector;
import jino.gc.incremental.Flags;
import jino.gc.incremental.Packed;
import jino.gc.incremental.Steps;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;

/**
 * The slide phase: moves the marked objects to the bottom of the heap, in order.
 *
 * <p>Objects below {@code target} are in their final places, and those from {@code source} on are still in their old
 * ones. A long array moves a few pieces in each step: its header goes first, and its elements are in one place or the
 * other.
 */
final class Slider {
    private final Handles handles;
    private final Marker marker;

    private Address source;
    private Address target;

    /** The long array that is on its way, or zero; where it was; and the bytes of elements that have arrived. */
    private Address moving;
    private Address origin;
    private int arrived;

    Slider(Handles handles, Marker marker) {
        this.handles = handles;
        this.marker = marker;
    }

    void begin() {
        source = target = Collector.heapStart();
    }

    @Inline
    Address source() {
        return source;
    }

    @Inline
    Address target() {
        return target;
    }

    @Inline
    Address holderOf(int offset) {
        return offset < arrived ? moving : origin;
    }

    /** The address of the object that a name stands for. */
    @Inline
    Address resolve(Address name) {
        Address old = Handles.oldAddress(name);
        return old.isBelow(source) ? handles.newAddress(old, source) : old;
    }

    /** Does one step, and tells whether all objects below {@code top} have arrived. */
    @NoInline
    boolean step(Address top) {
        if (!moving.isZero()) {
            moveElements();
            return false;
        }
        Address from = source;
        Address to = target;
        for (int budget = 8 * Steps.size(); budget > 0 && from.isBelow(top); budget -= 8) {
            Address object = Layout.headerFrom(from);
            int lower = object.offsetFrom(from);
            int bytes = lower + Layout.upperBytes(object);
            budget -= lower >>> 2;
            if (!Flags.has(object, Flags.MARKED) && marker.isOld(object)) {
                from = marker.skipDead(from.plus(bytes));
                continue;
            }
            Flags.clear(object, Flags.MARKED);
            if (!from.is(to)) {
                handles.record(from, from.offsetFrom(to));
                if (Packed.movesInPieces(Layout.classId(object), bytes)) {
                    moveHeader(to, object);
                    budget = 0;
                } else {
                    Packed.copy(to, from, bytes);
                    budget -= bytes >>> 2;
                }
            }
            from = from.plus(bytes);
            to = to.plus(bytes);
        }
        source = from;
        target = to;
        return from.is(top) && moving.isZero();
    }

    private void moveHeader(Address to, Address array) {
        Packed.copy(to, array, Layout.ELEMENTS);
        Flags.set(to, Flags.PIECES);
        moving = to;
        origin = array;
        arrived = 0;
    }

    private void moveElements() {
        int left = Layout.upperBytes(moving) - Layout.ELEMENTS - arrived;
        int bytes = Math.min(left, Packed.bytesPerStep());
        moving.plus(Layout.ELEMENTS + arrived).copyFrom(origin.plus(Layout.ELEMENTS + arrived), bytes);
        arrived += bytes;
        if (bytes == left) {
            Flags.clear(moving, Flags.PIECES);
            moving = Address.zero();
        }
    }
}
