package java.lang;

/** Has no message unless it is given one: the JVM works its own out from bytecode, which an image does not hold. */
public class NullPointerException extends RuntimeException {
    private static final long serialVersionUID = 5162710183389028792L;

    public NullPointerException() {}

    public NullPointerException(String message) {
        super(message);
    }
}
