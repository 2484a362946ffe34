package java.lang;

import java.time.Duration;
import java.util.Objects;
import jino.vm.Kernel;
import jino.vm.Monitors;

/** A task, as code written for threads sees it. Threads cannot be started: tasks are declared in the system file. */
public class Thread implements Runnable {
    public static final int MIN_PRIORITY = 1;
    public static final int NORM_PRIORITY = 5;
    public static final int MAX_PRIORITY = 10;

    private static final int NANOS_PER_MILLI = 1_000_000;
    private static final ThreadLocal<Thread> CURRENT = new ThreadLocal<>();
    private static int unnamed;
    private static int made;

    private final int id = ++made;
    private final Runnable target;
    private String name;
    private int priority = NORM_PRIORITY;
    private boolean alive;
    private boolean daemon;
    private boolean interrupted;

    /** What a thread is doing. Only two of these occur. */
    public enum State { NEW, RUNNABLE, BLOCKED, WAITING, TIMED_WAITING, TERMINATED }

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

    /** Keeps the processor busy, so less urgent tasks do not run meanwhile. */
    public static void sleep(long millis, int nanos) throws InterruptedException {
        checkTimeout(millis, nanos);
        long duration = Math.min(millis, Long.MAX_VALUE / NANOS_PER_MILLI - 1) * NANOS_PER_MILLI + nanos;
        long start = Kernel.nanoTime();
        do {
            if (interrupted()) {
                throw new InterruptedException("sleep interrupted");
            }
        } while (Kernel.nanoTime() - start < duration);
    }

    public static void sleep(long millis) throws InterruptedException { sleep(millis, 0); }

    public static void sleep(Duration duration) throws InterruptedException {
        if (!duration.isNegative()) {
            sleep(duration.toMillis(), duration.getNano() % NANOS_PER_MILLI);
        }
    }

    static void checkTimeout(long millis, int nanos) {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        if (nanos < 0 || nanos >= NANOS_PER_MILLI) {
            throw new IllegalArgumentException("nanosecond timeout value out of range");
        }
    }

    public static boolean holdsLock(Object object) { return Monitors.isHeld(Objects.requireNonNull(object)); }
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
    public final int getPriority() { return priority; }
    public long getId() { return threadId(); }
    public final long threadId() { return id; }
    public State getState() { return alive ? State.RUNNABLE : State.NEW; }
    public final boolean isAlive() { return alive; }
    public final boolean isVirtual() { return false; }
    public final boolean isDaemon() { return daemon; }
    public final void setDaemon(boolean daemon) { this.daemon = daemon; }
    public void interrupt() { interrupted = true; }
    public boolean isInterrupted() { return interrupted; }

    public StackTraceElement[] getStackTrace() {
        if (this != currentThread()) {
            return new StackTraceElement[0];
        }
        StackTraceElement[] callers = new Throwable().getStackTrace();
        StackTraceElement[] trace = new StackTraceElement[1 + callers.length];
        trace[0] = new StackTraceElement("java.lang.Thread", "getStackTrace", "Thread.java", -1);
        System.arraycopy(callers, 0, trace, 1, callers.length);
        return trace;
    }

    /** Has no effect on scheduling: a task's priority is in the system file. */
    public final void setPriority(int priority) {
        if (priority < MIN_PRIORITY || priority > MAX_PRIORITY) {
            throw new IllegalArgumentException();
        }
        this.priority = priority;
    }

    @Override
    public String toString() { return "Thread[" + name + "," + priority + ",main]"; }
}
