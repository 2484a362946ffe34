package jino.vm;

/** The kernel's services on bare ids, where -1 is none. The classes in {@code keso.core} describe them. */
@Trusted
public final class Services {
    private Services() {}

    public static native int activate(int task);

    public static native int terminate();

    public static native int chain(int task);

    public static native int schedule();

    public static native int taskId();

    public static native int taskState(int task);

    public static native int stackSize(int task);

    public static native int stackUse(int task);

    public static native int setEvent(int task, int mask);

    public static native int clearEvent(int mask);

    public static native int getEvent(int task);

    public static native int waitEvent(int mask);

    public static native int getResource(int resource);

    public static native int releaseResource(int resource);

    public static native int getScheduler();

    public static native int releaseScheduler();

    public static native int setAlarm(int alarm, boolean absolute, int ticks, int cycle);

    public static native int cancelAlarm(int alarm);

    public static native int getAlarm(int alarm);

    /** Field 0 is the counter's highest value, 1 its ticks per base and 2 its shortest cycle. */
    public static native int alarmBase(int alarm, int field);

    public static native int incrementCounter(int counter);

    public static native int counterValue(int counter);

    public static native void disableAll();

    public static native void enableAll();

    public static native void suspendAll();

    public static native void resumeAll();

    public static native void suspendOs();

    public static native void resumeOs();

    public static native void raise(int isr);

    public static native int interruptStackSize();

    public static native int interruptStackUse();

    public static native int hookStatus();

    public static native int hookService();
}
