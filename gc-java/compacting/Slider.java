package jino.gc.compacting;

import jino.gc.incremental.Flags;
import jino.gc.incremental.Packed;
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
    private static final int TICKS_PER_OBJECT = 4;
    private static final int TICKS_PER_RUN = 9;

    private final Handles handles;
    private final Prefix prefix;
    private final Survivors survivors;

    private Address source;
    private Address target;

    /** The long array that is on its way, or zero; where it was; and the bytes of elements that have arrived. */
    private Address moving;
    private Address origin;
    private int arrived;

    Slider(Handles handles, Prefix prefix, Survivors survivors) {
        this.handles = handles;
        this.prefix = prefix;
        this.survivors = survivors;
    }

    void begin() {
        source = target = prefix.end();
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
        return old.isBelow(source) ? handles.newAddress(old, false) : old;
    }

    /** Does one step, and tells whether all objects below {@code top} had arrived. Those from {@code young} on all live. */
    @Inline
    boolean step(Address young, Address top, int ticks) {
        if (!moving.isZero()) {
            moveElements();
        } else if (source.is(top)) {
            handles.complete();
            return true;
        } else if (source.is(target)) {
            leaveInPlace(young, top, ticks);
        } else {
            moveObjects(young, top, ticks);
        }
        return false;
    }

    /** Passes the objects below the first dead one. */
    @NoInline
    private void leaveInPlace(Address young, Address top, int budget) {
        for (int ticks = budget; ticks > 0 && source.isBelow(top); ) {
            Address object = Layout.headerFrom(source);
            Address end = object.plus(Layout.upperBytes(object));
            ticks -= 2 * TICKS_PER_OBJECT + (object.offsetFrom(source) >>> 2);
            if (source.isBelow(young)) {
                if (!Flags.has(object, Flags.MARKED)) {
                    source = survivors.after(source, end);
                    return;
                }
                Flags.clear(object, Flags.MARKED);
                prefix.extend(object, end.offsetFrom(source));
            }
            source = target = end;
        }
    }

    /** Live neighbours are moved together, once their end is found. */
    @NoInline
    private void moveObjects(Address young, Address top, int budget) {
        Address start = source;
        for (int ticks = budget; ticks > 0 && start.isBelow(top); ticks -= TICKS_PER_OBJECT) {
            Address object = Layout.headerFrom(start);
            int upper = Layout.upperBytes(object);
            Address end = object.plus(upper);
            if (Flags.has(object, Flags.MARKED)) {
                Flags.clear(object, Flags.MARKED);
            } else if (start.isBelow(young)) {
                ticks -= 2 + (object.offsetFrom(start) >>> 2);
                if (!start.is(source)) {
                    ticks -= TICKS_PER_RUN;
                    moveUpTo(start);
                }
                source = start = survivors.after(start, end);
                continue;
            }
            if (Packed.movesInPieces(Layout.classId(object), upper)) {
                moveUpTo(start);
                moveHeader(object, upper);
                return;
            }
            ticks -= end.offsetFrom(start) >>> 3;
            start = end;
        }
        moveUpTo(start);
    }

    @NoInline
    private void moveUpTo(Address end) {
        Address from = source;
        Address to = target;
        if (!from.is(end)) {
            source = end;
            target = to.plus(end.offsetFrom(from));
            handles.record(from, from.offsetFrom(to));
            to.copyWords(from, end.offsetFrom(from));
        }
    }

    private void moveHeader(Address array, int bytes) {
        moving = target;
        origin = array;
        arrived = 0;
        moveUpTo(array.plus(Layout.ELEMENTS));
        Flags.set(moving, Flags.PIECES);
        source = array.plus(bytes);
        target = moving.plus(bytes);
    }

    private void moveElements() {
        int left = Layout.upperBytes(moving) - Layout.ELEMENTS - arrived;
        int bytes = Math.min(left, Packed.bytesPerStep());
        moving.plus(Layout.ELEMENTS + arrived).copyWords(origin.plus(Layout.ELEMENTS + arrived), bytes);
        arrived += bytes;
        if (bytes == left) {
            Flags.clear(moving, Flags.PIECES);
            moving = Address.zero();
        }
    }
}
