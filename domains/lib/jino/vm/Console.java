package jino.vm;

/** The system's one byte stream to the outside. The byte 0xFF starts a record for the host's tools. */
@Trusted
public final class Console {
    private Console() {}

    /** Writes the low byte as it is. */
    public static native void put(int b);

    /**
     * Starts one print call, on standard error or output. Nobody else writes until the matching {@link #end}, and
     * the domain's other tasks do not run. So the code between must be brief, and no throwable may leave it.
     */
    @Inline
    public static void begin(boolean error) {
        Safepoints.keepOrder();
        acquire(error);
    }

    /** As {@link #begin}, for code that must not let the domain's other tasks in. */
    public static native void acquire(boolean error);

    public static native void end();

    /** Starts the record that has this letter. */
    public static native void mark(int letter);

    /** Writes one word of a record. */
    public static native void hex(int word);
}
