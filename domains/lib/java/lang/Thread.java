package java.lang;

import java.util.Objects;

/** A task, as code written for threads sees it. Threads cannot be started: tasks are declared in the system file. */
public class Thread implements Runnable {
    public static final int MIN_PRIORITY = 1;
    public static final int NORM_PRIORITY = 5;
    public static final int MAX_PRIORITY = 10;

    private static final ThreadLocal<Thread> CURRENT = new ThreadLocal<>();
    private static int unnamed;

    private final Runnable target;
    private String name;
    private boolean alive;
    private boolean daemon;
    private boolean interrupted;

    public Thread() { this((Runnable) null); }
    public Thread(Runnable target) { this(target, "Thread-" + unnamed++); }
    public Thread(String name) { this(null, name); }

    public Thread(Runnable target, String name) {
        this.target = target;
        this.name = Objects.requireNonNull(name, "name cannot be null");
    }

    public static Thread currentThread() {
        Thread thread = CURRENT.get();
        if (thread == null) {
            thread = new Thread("main");
            thread.alive = true;
            CURRENT.set(thread);
        }
        return thread;
    }

    public static boolean interrupted() {
        Thread thread = currentThread();
        boolean was = thread.interrupted;
        thread.interrupted = false;
        return was;
    }

    public static void yield() {}
    public static void onSpinWait() {}
    public static void dumpStack() { new Exception("Stack trace").printStackTrace(); }

    @Override
    public void run() {
        if (target != null) {
            target.run();
        }
    }

    public final String getName() { return name; }
    public final void setName(String name) { this.name = Objects.requireNonNull(name, "name cannot be null"); }
    public final int getPriority() { return NORM_PRIORITY; }
    public final boolean isAlive() { return alive; }
    public final boolean isVirtual() { return false; }
    public final boolean isDaemon() { return daemon; }
    public final void setDaemon(boolean daemon) { this.daemon = daemon; }
    public void interrupt() { interrupted = true; }
    public boolean isInterrupted() { return interrupted; }
    public StackTraceElement[] getStackTrace() { return new StackTraceElement[0]; }

    @Override
    public String toString() { return "Thread[" + name + "," + NORM_PRIORITY + ",main]"; }
}
