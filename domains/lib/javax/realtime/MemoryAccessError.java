package javax.realtime;

/** A critical task has touched the heap. */
public class MemoryAccessError extends Error {
    private static final long serialVersionUID = 1L;

    public MemoryAccessError() {}

    public MemoryAccessError(String message) {
        super(message);
    }
}
