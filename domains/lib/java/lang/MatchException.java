package java.lang;

/** Thrown by the pattern switches of Java 21, whose class files also link against JDK 17. */
public final class MatchException extends RuntimeException {
    private static final long serialVersionUID = 0;

    public MatchException(String message, Throwable cause) {
        super(message, cause);
    }
}
