final class Dice {
    private int state;

    Dice(int seed) {
        state = seed;
    }

    int roll(int sides) {
        state = state * 1103515245 + 12345;
        return (state >>> 8) % sides;
    }

    /** Each task may keep the lists of its last portal call. Anything lost at each restart would be far more. */
    static String leak(long freeAtFirst) {
        long lost = freeAtFirst - freeBytes();
        System.err.println(lost + " bytes fewer are free");
        return lost < 2048 ? "no leak" : lost + " bytes leaked";
    }

    static long freeBytes() {
        System.gc();
        return Runtime.getRuntime().freeMemory();
    }
}
