package meter;

/**
 * Times one short path again and again. The clock advances in steps of many instructions, so each round starts at
 * another point between two steps, and the mean resolves single instructions.
 */
final class Stopwatch {
    static final int ROUNDS = 4000;

    private static volatile long started;
    private static volatile long total;
    private static volatile int idle;
    private static int seed = 1;

    private Stopwatch() {}

    static void dither() {
        seed = seed * 1103515245 + 12345;
        for (int turns = seed >>> 24; turns > 0; turns--) {
            idle = turns;
        }
    }

    static void start() {
        started = System.nanoTime();
    }

    static void stop() {
        long now = System.nanoTime();
        total += now - started;
    }

    /** The mean of the rounds since the last call. */
    static int mean() {
        int mean = (int) ((total + ROUNDS / 2) / ROUNDS);
        total = 0;
        return mean;
    }
}
