package jino.vm;

/**
 * The parts of lazy class initialisation that are the same for every class.
 *
 * <p>A class's state is zero before it starts, the number of the task at work plus one, or one of the constants below.
 */
final class Initializers {
    private static final int FAILED = -1;
    private static final int DONE = -2;

    private Initializers() {}

    /** The state of a class that the running task initialises. */
    static int claim() {
        return Settings.shared() ? Kernel.currentTask() + 1 : 1;
    }

    /** Deals with a class that has started. True if another task was at it, so that its state is to be read again. */
    static boolean await(int state, String name) {
        if (state == FAILED) {
            throw new NoClassDefFoundError("Could not initialize class ".concat(name));
        }
        if (!Settings.shared() || state == DONE || state == claim() || Kernel.inHandler()) {
            return false;
        }
        Safepoints.waitFor(state - 1);
        return true;
    }

    static void release() {
        if (Settings.shared()) {
            Safepoints.wakeWaiters();
        }
    }

    static Throwable wrap(Throwable thrown) {
        return thrown instanceof Error ? thrown : new ExceptionInInitializerError(thrown);
    }
}
