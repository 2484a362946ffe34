package jino.vm;

/** What the library needs from the kernel. */
@Trusted
public final class Kernel {
    private Kernel() {}

    /** The nanoseconds since the system started. */
    public static native long nanoTime();

    /** Runs the shutdown hooks and ends the system. */
    public static native void exit(int status);

    /** The running context: a task's id, or a higher number for start-up, restart and idle work. */
    public static native int currentTask();

    /** A number for the activation that a context is in now, with the context in its low byte. */
    public static native int activationOf(int task);

    /** Whether an interrupt handler, an alarm callback or a hook is running, none of which can wait. */
    public static native boolean inHandler();

    /** Masks all interrupts, and returns what {@link #unlock} needs. Nothing between the two may allocate or wait. */
    public static native int lock();

    public static native void unlock(int state);

    /** Closes the open fault record, and does what the domain's {@code on-fault} says. Never returns. */
    public static native void endFault();
}
