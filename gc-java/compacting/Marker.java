package jino.gc.compacting;

import jino.gc.Collector;
import jino.gc.Tracer;
import jino.gc.incremental.Flags;
import jino.gc.incremental.Steps;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;
import jino.vm.VM;

/** The mark phase: marks the objects that the cycle began with, and replaces the references in them by names. */
final class Marker implements Tracer {
    private static final int REGIONS = 64;
    private static final int NONE = Integer.MAX_VALUE;

    private final Handles handles;

    /** The offset of the lowest marked object in each region, so that the slide can leap over the dead. */
    private final int[] firstMarked = new int[REGIONS];
    private int regionShift;

    /** The size of the part of the heap that is collected. Objects above it are new, and count as marked. */
    private int oldBytes;
    private int marked;

    /** The references that are left of the object being scanned. */
    private Address next;
    private Address end;

    Marker(Handles handles) {
        this.handles = handles;
    }

    void begin(Address top) {
        oldBytes = top.offsetFrom(Collector.heapStart());
        regionShift = 32 - VM.leadingZeros(oldBytes / REGIONS);
        for (int region = 0; region < REGIONS; region++) {
            firstMarked[region] = NONE;
        }
        marked = 0;
    }

    int markedObjects() {
        return marked;
    }

    @Inline
    boolean isOld(Address address) {
        return address.isWithin(Collector.heapStart(), oldBytes);
    }

    @NoInline
    void shade(Address reference) {
        if (isOld(reference)) {
            mark(Handles.oldAddress(reference));
        }
    }

    @Inline
    private void mark(Address object) {
        if (Flags.has(object, Flags.MARKED)) {
            return;
        }
        Flags.set(object, Flags.MARKED);
        marked++;
        int lower = Layout.lowerBytes(object);
        int offset = object.offsetFrom(Collector.heapStart()) - lower;
        int region = offset >>> regionShift & REGIONS - 1;
        if (offset < firstMarked[region]) {
            firstMarked[region] = offset;
        }
        if (lower != 0 || Layout.holdsReferences(Layout.classId(object)) && !Flags.has(object, Flags.RAW)) {
            handles.enqueue(object);
        }
    }

    /** What the write barrier has stored is a name already. */
    @Inline
    private void visit(Address slot) {
        Address object = slot.loadAddress(0);
        if (isOld(object) && !Handles.isName(object)) {
            slot.storeAddress(0, Handles.nameOf(object));
            mark(object);
        }
    }

    @Override
    public void trace(Address first, Address past) {
        for (Address slot = first; slot.isBelow(past); slot = slot.plus(Layout.word())) {
            visit(slot);
        }
    }

    /** Does one step. Tells whether there was nothing to do. */
    @NoInline
    boolean step() {
        Address slot = next;
        Address past = end;
        if (slot.is(past) && handles.queueIsEmpty()) {
            return true;
        }
        for (int budget = Steps.size(); budget > 0; budget--) {
            if (slot.is(past)) {
                if (handles.queueIsEmpty()) {
                    break;
                }
                Address object = handles.dequeue();
                slot = Layout.firstReference(object);
                past = Layout.endOfReferences(object);
                if (slot.is(past)) {
                    continue;
                }
            }
            visit(slot);
            slot = slot.plus(Layout.word());
        }
        next = slot;
        end = past;
        return false;
    }

    /** The start of an object at or after {@code start}, where one is, with only dead ones before it. */
    @Inline
    Address skipDead(Address start) {
        int offset = start.offsetFrom(Collector.heapStart());
        boolean mayBeMarked = offset >= oldBytes || firstMarked[offset >>> regionShift & REGIONS - 1] < offset;
        return mayBeMarked ? start : firstMarkedFrom(offset);
    }

    @NoInline
    private Address firstMarkedFrom(int offset) {
        int region = offset >>> regionShift;
        while (region < REGIONS && firstMarked[region & REGIONS - 1] == NONE) {
            region++;
        }
        return Collector.heapStart().plus(region == REGIONS ? oldBytes : firstMarked[region & REGIONS - 1]);
    }
}
