package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import jino.vm.Kernel;

/** A value that tasks and interrupt handlers can update in one step. Every memory order is the strongest. */
@SuppressWarnings("serial")
public class AtomicLong extends Number implements Serializable {
    private volatile long value;

    public AtomicLong() {}

    public AtomicLong(long initial) {
        value = initial;
    }

    public final long get() {
        int state = Kernel.lock();
        long old = value;
        Kernel.unlock(state);
        return old;
    }

    public final void set(long update) {
        getAndSet(update);
    }

    public final long getAndSet(long update) {
        int state = Kernel.lock();
        long old = value;
        value = update;
        Kernel.unlock(state);
        return old;
    }

    public final long compareAndExchange(long expected, long update) {
        int state = Kernel.lock();
        long old = value;
        if (old == expected) {
            value = update;
        }
        Kernel.unlock(state);
        return old;
    }

    public final boolean compareAndSet(long expected, long update) {
        return compareAndExchange(expected, update) == expected;
    }

    public final long getAndAdd(long delta) {
        int state = Kernel.lock();
        long old = value;
        value = old + delta;
        Kernel.unlock(state);
        return old;
    }

    public final long addAndGet(long delta) {
        return getAndAdd(delta) + delta;
    }

    public final long getAndIncrement() {
        return getAndAdd(1);
    }

    public final long getAndDecrement() {
        return getAndAdd(-1);
    }

    public final long incrementAndGet() {
        return getAndAdd(1) + 1;
    }

    public final long decrementAndGet() {
        return getAndAdd(-1) - 1;
    }

    public final long getAndUpdate(LongUnaryOperator function) {
        return update(function, false);
    }

    public final long updateAndGet(LongUnaryOperator function) {
        return update(function, true);
    }

    private long update(LongUnaryOperator function, boolean returnNew) {
        while (true) {
            long old = get();
            long next = function.applyAsLong(old);
            if (compareAndSet(old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final long getAndAccumulate(long x, LongBinaryOperator function) {
        return accumulate(x, function, false);
    }

    public final long accumulateAndGet(long x, LongBinaryOperator function) {
        return accumulate(x, function, true);
    }

    private long accumulate(long x, LongBinaryOperator function, boolean returnNew) {
        while (true) {
            long old = get();
            long next = function.applyAsLong(old, x);
            if (compareAndSet(old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final long getPlain() {
        return get();
    }

    public final long getOpaque() {
        return get();
    }

    public final long getAcquire() {
        return get();
    }

    public final void lazySet(long update) {
        set(update);
    }

    public final void setPlain(long update) {
        set(update);
    }

    public final void setOpaque(long update) {
        set(update);
    }

    public final void setRelease(long update) {
        set(update);
    }

    public final long compareAndExchangeAcquire(long expected, long update) {
        return compareAndExchange(expected, update);
    }

    public final long compareAndExchangeRelease(long expected, long update) {
        return compareAndExchange(expected, update);
    }

    @Deprecated(since = "9")
    public final boolean weakCompareAndSet(long expected, long update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetPlain(long expected, long update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetVolatile(long expected, long update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetAcquire(long expected, long update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetRelease(long expected, long update) {
        return compareAndSet(expected, update);
    }

    @Override
    public int intValue() {
        return (int) get();
    }

    @Override
    public long longValue() {
        return get();
    }

    @Override
    public float floatValue() {
        return get();
    }

    @Override
    public double doubleValue() {
        return get();
    }

    @Override
    public String toString() {
        return String.valueOf(get());
    }
}
