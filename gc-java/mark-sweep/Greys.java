package jino.gc.marksweep;

import jino.gc.Bitmap;
import jino.gc.incremental.Steps;
import jino.vm.Inline;

/** The slots whose grey bit is set, and a search for the lowest in bounded steps. */
final class Greys {
    static final int NONE = -1;

    /** None lies outside this range. */
    private int lowest;
    private int highest;

    void reset() {
        lowest = Integer.MAX_VALUE;
        highest = -1;
    }

    @Inline
    boolean isEmpty() {
        return lowest > highest;
    }

    @Inline
    void add(int slot) {
        Bitmap.set(Colours.greys(), slot);
        lowest = Math.min(lowest, slot);
        highest = Math.max(highest, slot);
    }

    /** The lowest, or {@link #NONE} if one step has not reached it. */
    @Inline
    int search() {
        int limit = Math.min(highest + 1, lowest + 16 * Steps.shortTicks());
        lowest = Bitmap.find(Colours.greys(), true, lowest, limit);
        return lowest < limit ? lowest : NONE;
    }

    /** Removes what {@link #search} has just found. */
    @Inline
    void removeLowest() {
        Bitmap.clear(Colours.greys(), lowest++);
        if (isEmpty()) {
            reset();
        }
    }
}
