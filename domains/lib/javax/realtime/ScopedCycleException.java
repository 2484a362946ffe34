package javax.realtime;

/** Entering the scope would give it a second parent. */
public class ScopedCycleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ScopedCycleException() {}

    public ScopedCycleException(String message) {
        super(message);
    }
}
