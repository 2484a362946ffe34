package jino.gc.compacting;

import jino.gc.Collector;
import jino.gc.incremental.Flags;
import jino.gc.incremental.IncrementalCollector;
import jino.gc.incremental.Steps;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;

/**
 * The objects at the bottom of the heap that the last slide left where they were. Long-lived data gathers there.
 *
 * <p>A cycle takes it that they all still live. It marks them, but neither names, slides nor cleans them, and instead of
 * clearing their marks it reverses what the flag means. If marking misses one, the prefix is dissolved: its dead stay
 * until the next cycle, which treats it like the rest of the heap.
 */
final class Prefix {
    private static final int TICKS_PER_OBJECT = 6;

    private int bytes;
    private int objects;

    /** What {@link Flags#MARKED} is in an object here that is not marked. */
    private int unmarked;

    /** No slot below this offset holds a name. */
    private int firstName;

    /** The bytes that are yet to be dissolved, up to the end. */
    private int undissolved;
    private boolean dissolved;

    @Inline
    int bytes() {
        return bytes;
    }

    @Inline
    Address end() {
        return Collector.heapStart().plus(bytes);
    }

    @Inline
    int unmarked() {
        return unmarked;
    }

    int objects() {
        return objects;
    }

    boolean isDissolved() {
        return dissolved;
    }

    void beginCycle() {
        firstName = bytes;
        dissolved = false;
    }

    /** A name has been stored at this address, which may be anywhere. */
    @Inline
    void noteName(Address slot) {
        if (slot.isWithin(Collector.heapStart(), firstName)) {
            firstName = slot.offsetFrom(Collector.heapStart());
        }
    }

    Address firstName() {
        return Collector.heapStart().plus(firstName);
    }

    /** Marking and sifting are over, and have marked so many objects here. */
    void endMarking(int marked) {
        dissolved = marked < objects;
        undissolved = dissolved ? bytes : 0;
        unmarked ^= Flags.MARKED;
    }

    /** Takes in the object that follows, whose flag is clear. */
    @Inline
    void extend(Address object, int size) {
        if (!dissolved) {
            Flags.set(object, unmarked);
            bytes += size;
            objects++;
        }
    }

    /** One step of giving each object an ordinary, clear flag. Tells whether there were none left. */
    @NoInline
    boolean dissolve() {
        if (undissolved == 0) {
            return true;
        }
        Address start = end().minus(undissolved);
        for (int ticks = Steps.shortTicks(); ticks > 0 && start.isBelow(end()); ticks -= TICKS_PER_OBJECT) {
            Address object = Layout.headerFrom(start);
            // The check of the heap walks through the dead too, and must not find their stale references.
            if (IncrementalCollector.verifies() && Flags.has(object, Flags.MARKED) != (unmarked != 0)) {
                Address first = Layout.firstReference(object);
                first.fill(0, Layout.endOfReferences(object).offsetFrom(first));
            }
            Flags.clear(object, Flags.MARKED);
            ticks -= object.offsetFrom(start) >>> 2;
            start = object.plus(Layout.upperBytes(object));
        }
        undissolved = end().offsetFrom(start);
        if (undissolved == 0) {
            bytes = objects = unmarked = 0;
        }
        return false;
    }
}
