package bench;

/** The source of every benchmark's input (Marsaglia, "Xorshift RNGs"). bench.h has the same in C. */
final class Xorshift {
    private int state;

    Xorshift(int seed) {
        state = seed;
    }

    int next() {
        int x = state;
        x ^= x << 13;
        x ^= x >>> 17;
        x ^= x << 5;
        state = x;
        return x;
    }

    /** At least 0, and less than the bound. */
    int below(int bound) {
        return (next() >>> 1) % bound;
    }

    /** At least -1, and less than 1. */
    float signal() {
        return (next() >> 16) / 32768f;
    }
}
