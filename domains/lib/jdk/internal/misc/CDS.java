package jdk.internal.misc;

/** Class data sharing, of which there is none. */
public final class CDS {
    private CDS() {}

    public static void initializeFromArchive(Class<?> type) {}

    /** Fixes the order of {@code Set.of} and {@code Map.of}, which the JVM varies from run to run. Zero means none. */
    public static long getRandomSeedForDumping() {
        return 1;
    }
}
