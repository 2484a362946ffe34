package java.util.concurrent.locks;

import java.util.concurrent.TimeUnit;

/** One lock for readers and writers alike: on one processor, readers gain little by sharing. */
public class ReentrantReadWriteLock implements ReadWriteLock {
    private final ReentrantLock shared;
    private final ReadLock readLock;
    private final WriteLock writeLock;

    public ReentrantReadWriteLock() {
        this(false);
    }

    @SuppressWarnings("this-escape")
    public ReentrantReadWriteLock(boolean fair) {
        shared = new ReentrantLock(fair);
        readLock = new ReadLock(this);
        writeLock = new WriteLock(this);
    }

    @Override public ReadLock readLock() { return readLock; }
    @Override public WriteLock writeLock() { return writeLock; }

    public final boolean isFair() { return shared.isFair(); }
    public int getReadLockCount() { return readLock.holds; }
    public int getReadHoldCount() { return readLock.ownHolds(); }
    public int getWriteHoldCount() { return writeLock.ownHolds(); }
    public boolean isWriteLocked() { return writeLock.holds > 0; }
    public boolean isWriteLockedByCurrentThread() { return writeLock.isHeldByCurrentThread(); }

    private abstract static class View implements Lock {
        final ReentrantReadWriteLock pair;
        int holds;

        View(ReentrantReadWriteLock pair) {
            this.pair = pair;
        }

        final int ownHolds() { return pair.shared.isHeldByCurrentThread() ? holds : 0; }

        @Override public void lockInterruptibly() { lock(); }
        @Override public boolean tryLock(long time, TimeUnit unit) { return tryLock(); }

        @Override
        public void lock() {
            pair.shared.lock();
            holds++;
        }

        @Override
        public boolean tryLock() {
            if (!pair.shared.tryLock()) {
                return false;
            }
            holds++;
            return true;
        }

        @Override
        public void unlock() {
            if (ownHolds() == 0) {
                throw new IllegalMonitorStateException();
            }
            holds--;
            pair.shared.unlock();
        }
    }

    public static final class ReadLock extends View {
        private ReadLock(ReentrantReadWriteLock pair) { super(pair); }

        @Override public Condition newCondition() { throw new UnsupportedOperationException(); }
    }

    public static final class WriteLock extends View {
        private WriteLock(ReentrantReadWriteLock pair) { super(pair); }

        /** A reader cannot become a writer. */
        @Override public boolean tryLock() { return (holds > 0 || pair.readLock.holds == 0) && super.tryLock(); }
        @Override public Condition newCondition() { return pair.shared.newCondition(); }

        public int getHoldCount() { return ownHolds(); }
        public boolean isHeldByCurrentThread() { return ownHolds() > 0; }
    }
}
