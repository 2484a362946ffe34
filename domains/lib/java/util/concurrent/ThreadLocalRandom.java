package java.util.concurrent;

import java.util.Random;

/** One generator for all the tasks of a domain, seeded from the clock. */
@SuppressWarnings("serial")
public class ThreadLocalRandom extends Random {
    private static final class Holder {
        static final ThreadLocalRandom INSTANCE = new ThreadLocalRandom();
    }

    private final boolean seeded;

    private ThreadLocalRandom() {
        seeded = true;
    }

    public static ThreadLocalRandom current() {
        return Holder.INSTANCE;
    }

    @Override
    public void setSeed(long seed) {
        if (seeded) {
            throw new UnsupportedOperationException();
        }
        super.setSeed(seed);
    }

    // The JDK's concurrent collections call these to spread threads apart, and to choose the levels of skip lists.

    static void localInit() {}

    static int getProbe() {
        return 1;
    }

    static int advanceProbe(int probe) {
        return probe;
    }

    static int nextSecondarySeed() {
        return current().nextInt();
    }
}
