package java.util.concurrent.locks;

import java.util.Date;
import java.util.concurrent.TimeUnit;

/** A condition that no task can wait for. It lets the blocking queues work for as long as they need not block. */
final class UnawaitedCondition implements Condition {
    private final ReentrantLock lock;

    UnawaitedCondition(ReentrantLock lock) {
        this.lock = lock;
    }

    @Override public void await() { throw refusal(); }
    @Override public void awaitUninterruptibly() { throw refusal(); }
    @Override public long awaitNanos(long nanos) { throw refusal(); }
    @Override public boolean await(long time, TimeUnit unit) { throw refusal(); }
    @Override public boolean awaitUntil(Date deadline) { throw refusal(); }
    @Override public void signalAll() { signal(); }

    @Override
    public void signal() {
        if (!lock.isHeldByCurrentThread()) {
            throw new IllegalMonitorStateException();
        }
    }

    private static LinkageError refusal() {
        return new LinkageError("A task cannot wait for a Condition: use EventService.waitEvent");
    }
}
