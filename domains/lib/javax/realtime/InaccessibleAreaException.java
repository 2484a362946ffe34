package javax.realtime;

/** The task is not in the scope that it wants to allocate in. */
public class InaccessibleAreaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InaccessibleAreaException() {}

    public InaccessibleAreaException(String message) {
        super(message);
    }
}
