package jino.gc.coffeebreak;

import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.ZeroHeap;

/**
 * The free blocks of the heap as short-lived objects in domain zero, and the run that allocation is using up.
 *
 * <p>Blocks for which domain zero has no room are not lost: from {@link #unlisted} on, the bitmap stands in for the list.
 */
final class FreeBlocks {
    /** A request up to this size moves on to the next run that fits it. A larger one leaves the run as it is. */
    private static final int SMALL = 128;

    private static final class Block {
        final Address start;
        int bytes;
        Block next;

        Block(Address start, int bytes) {
            this.start = start;
            this.bytes = bytes;
        }
    }

    private final SlotMap marks;
    private Address top;
    private Address limit;
    private Block first;

    /** The unmarked slots from this one on are free. */
    private int unlisted;

    FreeBlocks(SlotMap marks) {
        this.marks = marks;
    }

    void discard() {
        first = null;
    }

    /** Makes the whole heap the run. */
    void freeAll() {
        startRun(Slots.at(0), Slots.bytes(), 0);
        unlisted = Slots.count();
    }

    /** Lists the unmarked slots, and returns their bytes. */
    int sweep() {
        top = limit;
        int listed = 0;
        int total = 0;
        Block last = null;
        for (int end = 0, start; (start = marks.nextFree(end)) < Slots.count(); ) {
            end = marks.nextMarked(start);
            int bytes = (end - start) * Slots.size();
            total += bytes;
            if (ZeroHeap.hasRoomFor(3)) {
                Block block = new Block(Slots.at(start), bytes);
                if (last == null) {
                    first = block;
                } else {
                    last.next = block;
                }
                last = block;
                listed = end;
            }
        }
        unlisted = ZeroHeap.hasRoomFor(3) ? Slots.count() : listed;
        return total;
    }

    @Inline
    boolean runHolds(int bytes) {
        return limit.offsetFrom(top) >= bytes;
    }

    @Inline
    Address takeFromRun(int bytes) {
        Address start = top;
        top = start.plus(bytes);
        return start;
    }

    /** The first fit, or zero. What is too small for a small request stays unused until the next sweep. */
    Address takeFromList(int bytes) {
        for (Block block = first; block != null; block = block.next) {
            if (block.bytes < bytes) {
                continue;
            }
            if (bytes > SMALL) {
                block.bytes -= bytes;
                return block.start.plus(block.bytes);
            }
            first = block.next;
            return startRun(block.start, block.bytes, bytes);
        }
        return takeUnlisted(bytes);
    }

    private Address takeUnlisted(int bytes) {
        int slots = bytes / Slots.size();
        for (int end = unlisted, start; (start = marks.nextFree(end)) < Slots.count(); ) {
            end = marks.nextMarked(start);
            if (end - start < slots) {
                continue;
            }
            if (bytes > SMALL) {
                marks.mark(end - slots, end - 1);
                return Slots.at(end - slots);
            }
            first = null;
            unlisted = end;
            return startRun(Slots.at(start), (end - start) * Slots.size(), bytes);
        }
        return Address.zero();
    }

    private Address startRun(Address start, int bytes, int taken) {
        top = start.plus(taken);
        limit = start.plus(bytes);
        return start;
    }

    int bytes() {
        int total = limit.offsetFrom(top);
        for (Block block = first; block != null; block = block.next) {
            total += block.bytes;
        }
        for (int end = unlisted, start; (start = marks.nextFree(end)) < Slots.count(); ) {
            end = marks.nextMarked(start);
            total += (end - start) * Slots.size();
        }
        return total;
    }
}
