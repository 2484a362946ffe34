package javax.realtime;

/** Stands for an exception that could not be copied out of its scope. */
public class ThrowBoundaryError extends Error {
    private static final long serialVersionUID = 1L;

    public ThrowBoundaryError() {}

    public ThrowBoundaryError(String message) {
        super(message);
    }
}
