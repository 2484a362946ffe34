package jino.gc.marksweep;

import jino.gc.incremental.Stacks;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Settings;

/**
 * The free memory: the run that allocation is using up, and a queue of the others, linked through their first bytes.
 *
 * <p>A search takes the next run, and puts the one that did not fit at the back. So it has no state of its own, and
 * several tasks can be in the middle of one. Each lap of the queue shows how long the longest run is.
 *
 * <p>Free memory that follows an object begins with a word that is neither a reference nor a header, so that a walk
 * through objects ends there. The current run gets that word only from {@link #seal}.
 */
final class FreeRuns {
    private static final int SIZE = 0;
    private static final int NEXT = 4;

    /** Added to a size. */
    private static final int FREE = 2;

    private static final int TURNS_PER_STEP = 8;

    /** A run that is too short for a request up to this size stays unused until the next sweep. */
    private static final int SMALL = 64;

    /** The current run, and the end of the grant within it. */
    private Address top;
    private Address limit;
    private Address end;

    private Address first;
    private Address last;
    private int queuedBytes;

    /** No run in the queue is longer. */
    private int longest;
    private int longestInLap;
    private int bytesLeftInLap;

    void reset() {
        top = limit = end = Address.zero();
        queuedBytes = longest = longestInLap = bytesLeftInLap = 0;
    }

    @Inline
    static boolean beginsAt(Address word) {
        return (word.loadInt(SIZE) & 3) == FREE;
    }

    @Inline
    void seal() {
        if (top.isBelow(end)) {
            top.storeInt(SIZE, FREE);
        }
    }

    @Inline
    void add(Address start, int bytes) {
        if (start.is(end)) {
            end = end.plus(bytes);
        } else {
            enqueue(start, bytes);
        }
    }

    @Inline
    private void enqueue(Address start, int bytes) {
        Address previous = last;
        boolean wasEmpty = queuedBytes == 0;
        last = start;
        queuedBytes += bytes;
        if (bytes > longestInLap) {
            longestInLap = bytes;
            longest = Math.max(longest, bytes);
        }
        start.storeInt(SIZE, bytes + FREE);
        if (wasEmpty) {
            first = start;
        } else {
            previous.storeInt(NEXT, start.offsetFrom(previous));
        }
    }

    @Inline
    boolean grantHolds(int bytes) {
        return limit.offsetFrom(top) >= bytes;
    }

    @Inline
    Address take(int bytes) {
        Address start = top;
        top = start.plus(bytes);
        return start;
    }

    @Inline
    void grant(int bytes) {
        limit = top.plus(bytes);
    }

    @Inline
    int runBytes() {
        return end.offsetFrom(top);
    }

    @Inline
    int bytes() {
        return queuedBytes + runBytes();
    }

    @Inline
    boolean mayHold(int bytes) {
        return runBytes() >= bytes || queueMayHold(bytes);
    }

    @Inline
    private boolean queueMayHold(int bytes) {
        return queuedBytes > 0 && longest >= bytes;
    }

    /** Tries a few runs, and tells whether the current one now holds {@code bytes}. */
    @Inline
    boolean find(int bytes) {
        for (int turns = TURNS_PER_STEP; runBytes() < bytes; turns--) {
            if (turns == 0 || !queueMayHold(bytes)) {
                return false;
            }
            turn(bytes > SMALL || Settings.heapInt("block", 0) > 0);
        }
        return true;
    }

    @Inline
    private void turn(boolean keepsRest) {
        if (keepsRest && runBytes() > 0) {
            enqueue(top, runBytes());
        } else if (Stacks.areConservative()) {
            seal();
        }
        Address run = first;
        int bytes = run.loadInt(SIZE) - FREE;
        first = run.plus(run.loadInt(NEXT));
        top = limit = run;
        end = run.plus(bytes);
        queuedBytes -= bytes;
        if ((bytesLeftInLap -= bytes) <= 0) {
            bytesLeftInLap = queuedBytes;
            longest = longestInLap;
            longestInLap = 0;
        }
    }
}
