package jino.vm;

/**
 * The application's frames that are running, in a program that asks for a stack trace. The compiler adds the calls of
 * {@link #enter}, {@link #note} and {@link #leave}. There is one list, so a domain that several tasks enter keeps none.
 */
public final class Traces {
    /** The last place holds the innermost frame of a deeper stack. */
    private static final int MOST_FRAMES = 128;

    private static final StackTraceElement[] FRAMES = new StackTraceElement[MOST_FRAMES];
    private static int depth;

    private Traces() {}

    /** Says that frames are wanted. The compiler knows this method. */
    public static void demand() {}

    static int enter() {
        return Math.min(depth, MOST_FRAMES - 1);
    }

    static void note(int own, StackTraceElement frame) {
        FRAMES[own] = frame;
        depth = own + 1;
    }

    static void leave(int own) {
        depth = own;
    }

    /** The frames from the innermost on, without those that are making a throwable of this class. Null in a handler. */
    public static StackTraceElement[] capture(Class<?> made) {
        if (Checks.inHandler()) {
            return null;
        }
        int count = depth;
        while (count > 0 && isMaking(FRAMES[count - 1], made)) {
            count--;
        }
        StackTraceElement[] trace = new StackTraceElement[count];
        for (int i = 0; i < count; i++) {
            trace[i] = FRAMES[count - 1 - i];
        }
        return trace;
    }

    private static boolean isMaking(StackTraceElement frame, Class<?> made) {
        Class<?> type = made;
        while (type != null && !type.getName().equals(frame.getClassName())) {
            type = type.getSuperclass();
        }
        return type != null && (frame.getMethodName().equals("<init>") || frame.getMethodName().equals("fillInStackTrace"));
    }
}
