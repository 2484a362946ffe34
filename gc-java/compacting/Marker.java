package jino.gc.compacting;

import jino.gc.Collector;
import jino.gc.Tracer;
import jino.gc.incremental.Flags;
import jino.gc.incremental.Steps;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;

/**
 * The mark phase: marks the objects that the cycle began with, and replaces the references to those that may move by names.
 *
 * <p>Each marked object takes one handle in the queue, which grows down from the end of the heap.
 */
final class Marker implements Tracer {
    private static final int TICKS_PER_OBJECT = 3;
    private static final int TICKS_PER_REFERENCE = 3;

    private final Prefix prefix;
    private final Survivors survivors;

    /** The size of the part of the heap that is collected. Objects above it are new, and count as marked. */
    private int oldBytes;

    private Address head;
    private Address tail;

    /** How many of the objects that have left the queue lie above the prefix. */
    private int movable;

    /** The references that are left of the object being scanned. */
    private Address next;
    private Address end;

    Marker(Prefix prefix, Survivors survivors) {
        this.prefix = prefix;
        this.survivors = survivors;
    }

    void begin(Address top) {
        oldBytes = Zones.offsetOf(top);
        head = tail = Handles.end();
        movable = 0;
        survivors.clear();
    }

    int settledObjects() {
        return Handles.end().offsetFrom(tail) / Layout.word() - movable;
    }

    int movableObjects() {
        return movable;
    }

    @Inline
    Address endOfOld() {
        return Collector.heapStart().plus(oldBytes);
    }

    /** Whether this is an object that the cycle began with and that marking has not reached. */
    @Inline
    boolean isUnmarked(Address object) {
        return object.isWithin(Collector.heapStart(), oldBytes)
                && (object.loadByte(Layout.BITS) & Flags.MARKED) == (object.isBelow(prefix.end()) ? prefix.unmarked() : 0);
    }

    @Inline
    void shade(Address reference) {
        if (isUnmarked(Handles.oldAddress(reference))) {
            tail = mark(Handles.oldAddress(reference), tail);
        }
    }

    /** Returns the queue's new tail. */
    @Inline
    private static Address mark(Address object, Address last) {
        Flags.flip(object, Flags.MARKED);
        last.storeAddress(-Layout.word(), object);
        return last.minus(Layout.word());
    }

    /** For statics. */
    @NoInline
    @Override
    public void trace(Address first, Address past) {
        for (Address slot = first; slot.isBelow(past); slot = slot.plus(Layout.word())) {
            Address object = slot.loadAddress(0);
            if (!Handles.isName(object) && object.isWithin(prefix.end(), oldBytes - prefix.bytes())) {
                slot.storeAddress(0, Handles.nameOf(object));
            }
            shade(object);
        }
    }

    /** Does one step. Tells whether there was nothing to do. */
    @Inline
    boolean step() {
        if (next.is(end) && head.is(tail)) {
            return true;
        }
        scan();
        return false;
    }

    /** A name has been stored by the write barrier, and is left alone. */
    @NoInline
    private void scan() {
        Address slot = next;
        Address past = end;
        Address first = head;
        Address last = tail;
        int old = oldBytes;
        int settled = prefix.bytes();
        int ticks = Steps.ticks();
        while (true) {
            while (!slot.is(past) && --ticks >= 0) {
                Address object = slot.loadAddress(0);
                slot = slot.plus(Layout.word());
                if (object.isZero() || !object.isWithin(Collector.heapStart(), old)) {
                    continue;
                }
                ticks -= TICKS_PER_REFERENCE;
                if (object.isWithin(Collector.heapStart(), settled)) {
                    if ((object.loadByte(Layout.BITS) & Flags.MARKED) == prefix.unmarked()) {
                        last = mark(object, last);
                    }
                } else if (!Handles.isName(object)) {
                    prefix.noteName(slot.minus(Layout.word()));
                    slot.storeAddress(-Layout.word(), Handles.nameOf(object));
                    if (!Flags.has(object, Flags.MARKED)) {
                        last = mark(object, last);
                    }
                }
            }
            if (ticks <= 0 || first.is(last)) {
                break;
            }
            first = first.minus(Layout.word());
            Address object = first.loadAddress(0);
            int classId = Layout.classId(object);
            slot = object.minus(Layout.referenceFields(classId) * Layout.word());
            past = object;
            ticks -= TICKS_PER_OBJECT;
            if (!object.isWithin(Collector.heapStart(), settled)) {
                ticks -= TICKS_PER_OBJECT;
                movable++;
                survivors.add(slot);
            }
            if (Layout.holdsReferences(classId) && !Flags.has(object, Flags.RAW)) {
                slot = object.plus(Layout.ELEMENTS);
                past = slot.plus(object.loadInt(Layout.LENGTH) * Layout.word());
            }
        }
        next = slot;
        end = past;
        head = first;
        tail = last;
    }
}
