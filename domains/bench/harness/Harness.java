package bench;

import java.util.function.IntUnaryOperator;

/** Times a benchmark, which is a function from a seed to a checksum. harness.c does the same for its C twin. */
final class Harness {
    private static final int SEED = 0x2545f491;

    private Harness() {}

    /** Prints the checksum, and the best time of as many runs as the first argument says. */
    static void measure(String[] args, IntUnaryOperator benchmark) {
        int repeats = args.length == 0 ? 1 : Integer.parseInt(args[0]);
        int checksum = 0;
        long best = Long.MAX_VALUE;
        for (int i = 0; i < repeats; i++) {
            long start = System.nanoTime();
            // The seed depends on the clock in name only, which keeps a compiler from working the answer out.
            checksum = benchmark.applyAsInt(start == Long.MIN_VALUE ? 1 : SEED);
            // And the clock depends on the answer, or a compiler could put off pure arithmetic until after it.
            if (checksum == 0) {
                System.nanoTime();
            }
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.print("checksum=");
        System.out.println(checksum);
        System.err.print("nanoseconds=");
        System.err.println(best);
    }
}
