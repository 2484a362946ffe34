package jino.math;

/** Seeds for generators that were given none. Reading the clock also keeps such a generator out of the build. */
public final class Seeds {
    private static long last;

    private Seeds() {}

    public static long next() {
        // The step makes seeds differ even when the clock has not moved.
        last = (last + System.nanoTime()) * 6364136223846793005L + 1442695040888963407L;
        return last ^ last >>> 32;
    }
}
