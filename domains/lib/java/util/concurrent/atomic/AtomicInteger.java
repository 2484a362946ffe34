package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import jino.vm.Kernel;

/** A value that tasks and interrupt handlers can update in one step. Every memory order is the strongest. */
@SuppressWarnings("serial")
public class AtomicInteger extends Number implements Serializable {
    private volatile int value;

    public AtomicInteger() {}

    public AtomicInteger(int initial) {
        value = initial;
    }

    public final int get() {
        return value;
    }

    public final void set(int update) {
        value = update;
    }

    public final int getAndSet(int update) {
        int state = Kernel.lock();
        int old = value;
        value = update;
        Kernel.unlock(state);
        return old;
    }

    public final int compareAndExchange(int expected, int update) {
        int state = Kernel.lock();
        int old = value;
        if (old == expected) {
            value = update;
        }
        Kernel.unlock(state);
        return old;
    }

    public final boolean compareAndSet(int expected, int update) {
        return compareAndExchange(expected, update) == expected;
    }

    public final int getAndAdd(int delta) {
        int state = Kernel.lock();
        int old = value;
        value = old + delta;
        Kernel.unlock(state);
        return old;
    }

    public final int addAndGet(int delta) {
        return getAndAdd(delta) + delta;
    }

    public final int getAndIncrement() {
        return getAndAdd(1);
    }

    public final int getAndDecrement() {
        return getAndAdd(-1);
    }

    public final int incrementAndGet() {
        return getAndAdd(1) + 1;
    }

    public final int decrementAndGet() {
        return getAndAdd(-1) - 1;
    }

    public final int getAndUpdate(IntUnaryOperator function) {
        return update(function, false);
    }

    public final int updateAndGet(IntUnaryOperator function) {
        return update(function, true);
    }

    private int update(IntUnaryOperator function, boolean returnNew) {
        while (true) {
            int old = get();
            int next = function.applyAsInt(old);
            if (compareAndSet(old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final int getAndAccumulate(int x, IntBinaryOperator function) {
        return accumulate(x, function, false);
    }

    public final int accumulateAndGet(int x, IntBinaryOperator function) {
        return accumulate(x, function, true);
    }

    private int accumulate(int x, IntBinaryOperator function, boolean returnNew) {
        while (true) {
            int old = get();
            int next = function.applyAsInt(old, x);
            if (compareAndSet(old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final int getPlain() {
        return get();
    }

    public final int getOpaque() {
        return get();
    }

    public final int getAcquire() {
        return get();
    }

    public final void lazySet(int update) {
        set(update);
    }

    public final void setPlain(int update) {
        set(update);
    }

    public final void setOpaque(int update) {
        set(update);
    }

    public final void setRelease(int update) {
        set(update);
    }

    public final int compareAndExchangeAcquire(int expected, int update) {
        return compareAndExchange(expected, update);
    }

    public final int compareAndExchangeRelease(int expected, int update) {
        return compareAndExchange(expected, update);
    }

    @Deprecated(since = "9")
    public final boolean weakCompareAndSet(int expected, int update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetPlain(int expected, int update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetVolatile(int expected, int update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetAcquire(int expected, int update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetRelease(int expected, int update) {
        return compareAndSet(expected, update);
    }

    @Override
    public int intValue() {
        return get();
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
