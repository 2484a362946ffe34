final class Dice {
    private int state;

    Dice(int seed) {
        state = seed;
    }

    int roll(int sides) {
        state = state * 1103515245 + 12345;
        return (state >>> 8) % sides;
    }

    static long freeBytes() {
        System.gc();
        return Runtime.getRuntime().freeMemory();
    }
}
