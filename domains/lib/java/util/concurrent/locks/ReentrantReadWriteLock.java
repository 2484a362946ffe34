package java.util.concurrent.locks;

import java.util.concurrent.TimeUnit;

/** One lock for readers and writers alike: on one processor, readers gain little by sharing. */
public class ReentrantReadWriteLock implements ReadWriteLock {
    private final ReentrantLock shared = new ReentrantLock();
    private final ReadLock readLock = new ReadLock(shared);
    private final WriteLock writeLock = new WriteLock(shared);

    public ReentrantReadWriteLock() {}

    public ReentrantReadWriteLock(boolean fair) {}

    @Override public ReadLock readLock() { return readLock; }
    @Override public WriteLock writeLock() { return writeLock; }

    private abstract static class View implements Lock {
        private final ReentrantLock lock;

        View(ReentrantLock lock) {
            this.lock = lock;
        }

        @Override public void lock() { lock.lock(); }
        @Override public void lockInterruptibly() { lock.lock(); }
        @Override public boolean tryLock() { return lock.tryLock(); }
        @Override public boolean tryLock(long time, TimeUnit unit) { return lock.tryLock(); }
        @Override public void unlock() { lock.unlock(); }
        @Override public Condition newCondition() { return lock.newCondition(); }
    }

    public static final class ReadLock extends View {
        private ReadLock(ReentrantLock lock) { super(lock); }
    }

    public static final class WriteLock extends View {
        private WriteLock(ReentrantLock lock) { super(lock); }
    }
}
