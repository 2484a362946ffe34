package java.util.concurrent.locks;

import java.io.Serializable;
import java.util.concurrent.TimeUnit;
import jino.vm.Kernel;
import jino.vm.Safepoints;
import jino.vm.Settings;

/** A lock among the tasks of a domain. As with {@code synchronized}, a task that waits lends its time to the holder. */
@SuppressWarnings("serial")
public class ReentrantLock implements Lock, Serializable {
    private final boolean fair;
    private int owner;
    private int holds;

    public ReentrantLock() {
        this(false);
    }

    public ReentrantLock(boolean fair) {
        this.fair = fair;
    }

    @Override
    public void lock() {
        while (!tryLock()) {
            Safepoints.waitFor(owner);
        }
    }

    @Override
    public void lockInterruptibly() { lock(); }

    @Override
    public boolean tryLock() {
        if (Settings.shared() && holds > 0 && owner != Kernel.currentTask()) {
            return false;
        }
        owner = Kernel.currentTask();
        holds++;
        return true;
    }

    /** Does not wait. */
    @Override
    public boolean tryLock(long time, TimeUnit unit) { return tryLock(); }

    @Override
    public void unlock() {
        if (!isHeldByCurrentThread()) {
            throw new IllegalMonitorStateException();
        }
        if (--holds == 0 && Settings.shared()) {
            Safepoints.wakeWaiters();
        }
    }

    @Override
    public Condition newCondition() { return new UnawaitedCondition(this); }

    public final boolean isFair() { return fair; }
    public boolean isLocked() { return holds > 0; }
    public boolean isHeldByCurrentThread() { return holds > 0 && owner == Kernel.currentTask(); }
    public int getHoldCount() { return isHeldByCurrentThread() ? holds : 0; }
    public boolean hasWaiters(Condition condition) { return false; }
}
