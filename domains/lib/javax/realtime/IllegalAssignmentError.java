package javax.realtime;

/** A store would let an object refer to one that can be freed before it. */
public class IllegalAssignmentError extends Error {
    private static final long serialVersionUID = 1L;

    public IllegalAssignmentError() {}

    public IllegalAssignmentError(String message) {
        super(message);
    }
}
