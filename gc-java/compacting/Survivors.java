package jino.gc.compacting;

import jino.gc.Collector;
import jino.vm.Address;
import jino.vm.Inline;

/** Where the marked objects of each zone begin and end, so that the slide can leap over the dead. */
final class Survivors {
    private static final int NONE = Integer.MAX_VALUE;

    /** The offsets at which the lowest and the highest marked object of each zone start. */
    private final int[] lowest = new int[Zones.COUNT + 1];
    private final int[] highest = new int[Zones.COUNT];

    void clear() {
        for (int zone = 0; zone < Zones.COUNT; zone++) {
            lowest[zone] = NONE;
            highest[zone] = 0;
        }
    }

    @Inline
    void add(Address start) {
        int offset = Zones.offsetOf(start);
        if (offset < lowest[Zones.of(offset)]) {
            lowest[Zones.of(offset)] = offset;
        }
        if (offset > highest[Zones.of(offset)]) {
            highest[Zones.of(offset)] = offset;
        }
    }

    /** Makes each zone that has none lead to the next survivor. All from {@code young} on are such. */
    void complete(Address young) {
        int next = lowest[Zones.COUNT] = Zones.offsetOf(young);
        for (int zone = Zones.COUNT - 1; zone >= 0; zone--) {
            next = lowest[zone] = Math.min(lowest[zone], next);
        }
    }

    /** The start of an object after the dead one at {@code dead}, which ends at {@code end}, with only dead ones before it. */
    @Inline
    Address after(Address dead, Address end) {
        int offset = Zones.offsetOf(dead);
        int zone = Zones.of(offset);
        if (offset < lowest[zone]) {
            return Collector.heapStart().plus(lowest[zone]);
        }
        return offset < highest[zone] ? end : Collector.heapStart().plus(lowest[zone + 1]);
    }
}
