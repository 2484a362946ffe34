package jino.gc.compacting;

import jino.gc.Collector;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;

/**
 * The handle space: one word for each object, reserved at the top of the heap and used only during a cycle.
 *
 * <p>While marking it is the queue of objects to scan, which cannot overflow. From then on it says where each object has
 * gone. A header has no room for a link to a handle, so an object is named by its old address, with a bit set that tells
 * a name from an address. Neighbours that move the same distance share one entry of two words, and entries are in order
 * of address. Each follows a dead object and starts with a live one, and their two words pay for it.
 */
final class Handles {
    private static final int NAME = 2;

    private static final int OLD_START = 0;
    private static final int DISTANCE = 4;
    private static final int ENTRY_BYTES = 8;

    /** Both grow downward. */
    private Address head;
    private Address tail;

    private int entries;
    private int lastDistance;

    /** The stretch of old offsets that the last look-up fell in. Most often the next one does too. */
    private int cachedStart;
    private int cachedBytes;
    private int cachedDistance;

    @Inline
    static Address end() {
        return Collector.heapStart().plus(Collector.heapBytes() & -Layout.word());
    }

    /** For the objects that are made during a cycle, and follow a dead one. */
    @Inline
    static int spareBytes() {
        return ENTRY_BYTES;
    }

    @Inline
    static boolean isName(Address reference) {
        return (reference.bits() & NAME) != 0;
    }

    @Inline
    static Address nameOf(Address object) {
        return object.plus(NAME);
    }

    @Inline
    static Address oldAddress(Address reference) {
        return reference.minus(reference.bits() & NAME);
    }

    void clear() {
        head = tail = end();
        entries = lastDistance = cachedBytes = 0;
    }

    @Inline
    boolean queueIsEmpty() {
        return head.is(tail);
    }

    @Inline
    void enqueue(Address object) {
        tail = tail.minus(Layout.word());
        tail.storeAddress(0, object);
    }

    @Inline
    Address dequeue() {
        head = head.minus(Layout.word());
        return head.loadAddress(0);
    }

    /** The objects from {@code oldStart} on move down by {@code distance}. */
    @Inline
    void record(Address oldStart, int distance) {
        if (distance != lastDistance) {
            lastDistance = distance;
            Address entry = entry(entries++);
            entry.storeInt(OLD_START, oldStart.offsetFrom(Collector.heapStart()));
            entry.storeInt(DISTANCE, distance);
        }
    }

    /** Where an object is now. It lay below {@code moved}, up to which all have been recorded. */
    @Inline
    Address newAddress(Address old, Address moved) {
        if (!old.isWithin(Collector.heapStart().plus(cachedStart), cachedBytes)) {
            lookUp(old.offsetFrom(Collector.heapStart()), moved.offsetFrom(Collector.heapStart()));
        }
        return old.minus(cachedDistance);
    }

    @NoInline
    private void lookUp(int offset, int moved) {
        int low = 0;
        for (int high = entries; low < high; ) {
            int middle = low + high >>> 1;
            if (entry(middle).loadInt(OLD_START) <= offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        cachedStart = low == 0 ? 0 : entry(low - 1).loadInt(OLD_START);
        cachedDistance = low == 0 ? 0 : entry(low - 1).loadInt(DISTANCE);
        cachedBytes = (low == entries ? moved : entry(low).loadInt(OLD_START)) - cachedStart;
    }

    @Inline
    private static Address entry(int index) {
        return end().minus((index + 1) * ENTRY_BYTES);
    }
}
