package jino.gc.compacting;

import jino.gc.Collector;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.VM;

/**
 * The handle space: one word for each object, reserved at the top of the heap and used only during a cycle.
 *
 * <p>While marking it is the {@link Marker}'s queue, which cannot overflow. From then on it says where each object has
 * gone. A header has no room for a link to a handle, so an object is named by its old address, with a bit set that tells
 * a name from an address. Neighbours that move the same distance share one entry of two words, and entries are in order
 * of address. Each follows a dead object and starts with a live one, and their two words pay for it.
 */
final class Handles {
    static final int NAME = 2;

    private static final int OLD_START = 0;
    private static final int DISTANCE = 4;
    private static final int ENTRY_BYTES = 8;

    private int entries;
    private int lastDistance;

    /** How many entries lie below each zone, as far as the slide has come. */
    private final int[] entriesBelow = new int[Zones.COUNT + 1];
    private int zonesReached;
    private int mostInZone;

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
        entries = lastDistance = zonesReached = mostInZone = 0;
    }

    /** The objects from {@code oldStart} on move down by {@code distance}. */
    @Inline
    void record(Address oldStart, int distance) {
        if (distance != lastDistance) {
            lastDistance = distance;
            int zone = Zones.of(Zones.offsetOf(oldStart));
            reach(zone);
            Address entry = entry(entries++);
            mostInZone = Math.max(mostInZone, entries - entriesBelow[zone]);
            entry.storeInt(OLD_START, Zones.offsetOf(oldStart));
            entry.storeInt(DISTANCE, distance);
        }
    }

    /** No entry will follow. */
    void complete() {
        reach(Zones.COUNT);
    }

    @Inline
    private void reach(int zone) {
        int next = zonesReached;
        while (next <= zone) {
            entriesBelow[next++] = entries;
        }
        zonesReached = next;
    }

    /** Where an object that has been recorded is now. The search is faster if the table {@code isComplete}. */
    @Inline
    Address newAddress(Address old, boolean isComplete) {
        int offset = Zones.offsetOf(old);
        int zone = Zones.of(offset);
        int low = isComplete || zone < zonesReached ? entriesBelow[zone] : entries;
        for (int high = isComplete || zone + 1 < zonesReached ? entriesBelow[zone + 1] : entries; low < high; ) {
            int middle = low + high >>> 1;
            if (entry(middle).loadInt(OLD_START) <= offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? old : old.minus(entry(low - 1).loadInt(DISTANCE));
    }

    /** The most halvings that a search can take. */
    int longestSearch() {
        return 32 - VM.leadingZeros(mostInZone);
    }

    @Inline
    private static Address entry(int index) {
        return end().minus((index + 1) * ENTRY_BYTES);
    }
}
