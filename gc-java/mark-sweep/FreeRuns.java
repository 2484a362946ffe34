package jino.gc.marksweep;

import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Settings;

/**
 * The free memory: the run that allocation is using up, and a queue of the others, linked through their first bytes.
 *
 * <p>A search takes the next run, and puts the one that did not fit at the back. So it has no state of its own, and
 * several tasks can be in the middle of one. Each lap of the queue shows how long the longest run is.
 */
final class FreeRuns {
    private static final int SIZE = 0;
    private static final int NEXT = 4;

    private static final int TURNS_PER_STEP = 8;

    /** A run that is too short for a request up to this size stays unused until the next sweep. */
    private static final int SMALL = 64;

    /** The current run, and the end of the grant within it. */
    private Address top;
    private Address limit;
    private Address end;

    private Address first;
    private Address last;
    private int queued;
    private int queuedBytes;

    /** No run in the queue is longer. */
    private int longest;
    private int longestInLap;
    private int leftInLap;

    void clear() {
        top = limit = end = Address.zero();
        queued = queuedBytes = longest = longestInLap = leftInLap = 0;
    }

    void add(Address start, int bytes) {
        if (start.is(end)) {
            end = end.plus(bytes);
            return;
        }
        start.storeInt(SIZE, bytes);
        if (queued++ == 0) {
            first = start;
        } else {
            last.storeInt(NEXT, start.offsetFrom(last));
        }
        last = start;
        queuedBytes += bytes;
        longest = Math.max(longest, bytes);
        longestInLap = Math.max(longestInLap, bytes);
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

    boolean mayHold(int bytes) {
        return runBytes() >= bytes || queued > 0 && longest >= bytes;
    }

    /** Tries a few runs, and tells whether the current one now holds {@code bytes}. */
    boolean find(int bytes) {
        for (int turns = TURNS_PER_STEP; runBytes() < bytes; turns--) {
            if (turns == 0 || !mayHold(bytes)) {
                return false;
            }
            turn(bytes > SMALL || Settings.heapInt("block", 0) > 0);
        }
        return true;
    }

    private void turn(boolean keepsRest) {
        if (leftInLap == 0) {
            leftInLap = queued;
            longestInLap = 0;
        }
        Address rest = top;
        int restBytes = runBytes();
        top = limit = first;
        end = top.plus(top.loadInt(SIZE));
        first = top.plus(top.loadInt(NEXT));
        queued--;
        queuedBytes -= runBytes();
        if (keepsRest && restBytes > 0) {
            add(rest, restBytes);
        }
        if (--leftInLap == 0) {
            longest = longestInLap;
        }
    }
}
