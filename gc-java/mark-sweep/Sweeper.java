package jino.gc.marksweep;

import jino.gc.Bitmap;
import jino.gc.Verifier;
import jino.gc.incremental.IncrementalCollector;
import jino.gc.incremental.Steps;
import jino.vm.Address;

/** Turns each run of white slots into a free run, and the black ones white. It reads only the bitmap. */
final class Sweeper {
    private static final int NONE = -1;

    private final FreeRuns free;

    private int cursor;

    /** Where the run of white slots that reaches the cursor begins. */
    private int open;

    /** The slots whose dead objects have been struck from the starts, and those whose marks are cleared: whole words. */
    private int struck;
    private int whitened;

    /** In a build that verifies, the slots below this one are all that have held an object. */
    private int used;

    Sweeper(FreeRuns free) {
        this.free = free;
    }

    /** What was free is white, and is found again. */
    void begin() {
        free.clear();
        cursor = struck = whitened = 0;
        open = NONE;
    }

    /** Tells whether the sweep is complete. */
    boolean step() {
        int count = Colours.count();
        int limit = Math.min(count, cursor + 48 * Steps.size());
        for (; Colours.tracksStarts() && struck < limit; struck += 32) {
            int offset = struck >>> 3;
            Colours.starts().storeInt(offset, Colours.starts().loadInt(offset) & Colours.marks().loadInt(offset));
        }
        for (int runs = Steps.size() / 4; runs >= 0 && cursor < limit; ) {
            cursor = Bitmap.find(Colours.marks(), open != NONE, cursor, limit);
            if (open == NONE) {
                open = cursor < limit ? cursor : NONE;
            } else if (cursor < limit || cursor == count) {
                releaseOpenRun();
                runs--;
            }
        }
        for (int end = cursor == count ? count : cursor & -32; whitened < end; whitened += 32) {
            Colours.marks().storeInt(whitened >>> 3, 0);
        }
        return cursor == count;
    }

    int openBytes() {
        return open == NONE ? 0 : (cursor - open) * Colours.slotBytes();
    }

    void releaseOpenRun() {
        Address start = Colours.at(open);
        if (IncrementalCollector.verifies() && open < used) {
            start.fill(Verifier.POISON, (Math.min(cursor, used) - open) * Colours.slotBytes());
        }
        if (Steps.monitor() != null) {
            Steps.monitor().free(start, openBytes());
        }
        free.add(start, openBytes());
        open = NONE;
    }

    void noteUse(Address end) {
        used = Math.max(used, Colours.indexOf(end));
    }
}
