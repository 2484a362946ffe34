package jino.gc;

/**
 * What the compiler has found out about the whole domain. Each is a constant in the image, so the code that it rules out
 * is not there.
 */
public final class Facts {
    private Facts() {}

    public static native boolean hasArrays();

    public static native boolean hasReferenceArrays();

    /** Whether any task can wait. */
    public static native boolean hasBlockingCalls();

    /** Whether any method links a frame. If none does, the stacks hold no roots. */
    public static native boolean linksFrames();
}
