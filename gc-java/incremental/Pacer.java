package jino.gc.incremental;

import jino.vm.Settings;

/**
 * Decides when a cycle begins, and how many steps each allocation owes.
 *
 * <p>A cycle is due when only the {@code reserve} is left of what the last one left free. That is its runway. The steps
 * that it is expected to need are spread over the runway, anew at each grant. The estimate of what remains never
 * falls below half of what is done, so a cycle that turns out longer speeds up and still has memory to run on.
 */
final class Pacer {
    /** During a cycle a grant is worth this many steps, which its successor waits for, within these bounds. */
    private static final int STEPS_PER_GRANT = 4;
    private static final int SMALLEST_GRANT = 64;
    private static final int LARGEST_GRANT = 1024;

    /** The first cycle is taken to get through this many bytes of heap for each unit of a step. */
    private static final int BYTES_PER_UNIT = 8;

    private static final int FEWEST_STEPS_LEFT = 8;

    private int freeAfterCycle;
    private int reserve;
    private int stepsOfLastCycle;

    private int runway;
    private int steps;
    private int bytesPerStep;

    /** The bytes that have been allocated and not yet worked off. */
    private int debt;

    void reset(int capacity) {
        endCycle(capacity);
        stepsOfLastCycle = capacity / (BYTES_PER_UNIT * Steps.size()) + 1;
    }

    boolean isBelow(int percent, int free) {
        return free < share(percent);
    }

    boolean isDue(int free) {
        return free <= reserve;
    }

    private int share(int percent) {
        return freeAfterCycle / 100 * percent + freeAfterCycle % 100 * percent / 100;
    }

    /** How much may be allocated before the next cycle is due. */
    int untilDue(int free) {
        return Math.max(0, free - reserve);
    }

    /** Hands out a part of {@code available} during a cycle, on credit. */
    int lend(int available) {
        int worth = STEPS_PER_GRANT * Math.min(bytesPerStep, LARGEST_GRANT / STEPS_PER_GRANT);
        int bytes = Math.min(available, Math.max(worth, SMALLEST_GRANT));
        charge(bytes);
        return bytes;
    }

    void beginCycle(int free) {
        runway = free;
        steps = debt = bytesPerStep = 0;
    }

    void endCycle(int free) {
        freeAfterCycle = free;
        reserve = share(Settings.heapInt("reserve", 12));
        stepsOfLastCycle = steps + 1;
    }

    void plan() {
        int expected = stepsOfLastCycle + (stepsOfLastCycle >> 2);
        bytesPerStep = runway / Math.max(expected - steps, (steps >> 1) + FEWEST_STEPS_LEFT) + 1;
        // Work in the background has shortened what is left already, and earns no credit on top of that.
        debt = Math.max(debt, -bytesPerStep);
    }

    void charge(int bytes) {
        debt = Math.min(debt, runway) + Math.min(bytes, runway + 1);
        runway = Math.max(0, runway - bytes);
    }

    void demand(int extraSteps) {
        debt = Math.max(debt, Math.min(STEPS_PER_GRANT + extraSteps, runway / (bytesPerStep + 1) + 1) * bytesPerStep);
    }

    boolean isBehind() {
        return debt > 0;
    }

    void countStep() {
        steps++;
        debt = Math.max(debt, 0) - bytesPerStep;
    }

    int runway() {
        return runway;
    }

    int stepsOfLastCycle() {
        return stepsOfLastCycle;
    }
}
