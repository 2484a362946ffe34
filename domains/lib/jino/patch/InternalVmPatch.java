package jino.patch;

import jino.vm.Replaces;

/** Tells the JDK's classes that start-up is over. */
@Replaces(value = "jdk.internal.misc.VM", dropInitializer = true)
final class InternalVmPatch {
    public static boolean isBooted() {
        return true;
    }

    /** The nanoseconds from a second of the epoch to now. The epoch is the moment of boot. */
    public static long getNanoTimeAdjustment(long second) {
        return System.nanoTime() - second * 1_000_000_000;
    }
}
