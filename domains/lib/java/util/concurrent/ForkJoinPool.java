package java.util.concurrent;

/** Tells the JDK's parallel algorithms to take their sequential paths. */
public final class ForkJoinPool {
    private ForkJoinPool() {}

    public static int getCommonPoolParallelism() {
        return 1;
    }
}
