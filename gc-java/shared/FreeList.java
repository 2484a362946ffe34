package jino.gc;

import jino.vm.Address;
import jino.vm.Inline;

/**
 * The free blocks of a heap, linked through their own first bytes, and the run that allocation is using up.
 *
 * <p>A block holds its size and the distance to the next block, which is zero in the last. Blocks are in order of
 * address, and their sizes are multiples of eight.
 */
public final class FreeList {
    private static final int SIZE = 0;
    private static final int NEXT = 4;

    /** A request up to this size moves on to the next run that fits it. A larger one leaves the run as it is. */
    private static final int SMALL = 128;

    private Address top;
    private Address limit;
    private Address first;
    private Address last;

    public FreeList() {}

    public void clear() {
        top = limit = first = Address.zero();
    }

    /** Adds a block that lies above all the others. */
    public void append(Address block, int bytes) {
        block.storeInt(SIZE, bytes);
        block.storeInt(NEXT, 0);
        if (first.isZero()) {
            first = block;
        } else {
            last.storeInt(NEXT, block.offsetFrom(last));
        }
        last = block;
    }

    @Inline
    public boolean runHolds(int bytes) {
        return limit.offsetFrom(top) >= bytes;
    }

    @Inline
    public Address takeFromRun(int bytes) {
        Address start = top;
        top = start.plus(bytes);
        return start;
    }

    /** The first fit, or zero. What is too small for a small request stays unused until the list is built again. */
    public Address takeFromList(int bytes) {
        for (Address block = first; !block.isZero(); block = after(block)) {
            int size = block.loadInt(SIZE);
            if (size < bytes) {
                continue;
            }
            if (bytes > SMALL && size > bytes) {
                block.storeInt(SIZE, size - bytes);
                return block.plus(size - bytes);
            }
            if (bytes > SMALL) {
                unlink(block);
            } else {
                first = after(block);
                top = block.plus(bytes);
                limit = block.plus(size);
            }
            return block;
        }
        return Address.zero();
    }

    public int bytes() {
        int total = limit.offsetFrom(top);
        for (Address block = first; !block.isZero(); block = after(block)) {
            total += block.loadInt(SIZE);
        }
        return total;
    }

    private void unlink(Address block) {
        if (block.is(first)) {
            first = after(block);
            return;
        }
        Address before = first;
        while (!after(before).is(block)) {
            before = after(before);
        }
        before.storeInt(NEXT, after(block).isZero() ? 0 : after(block).offsetFrom(before));
    }

    private static Address after(Address block) {
        int distance = block.loadInt(NEXT);
        return distance == 0 ? Address.zero() : block.plus(distance);
    }
}
