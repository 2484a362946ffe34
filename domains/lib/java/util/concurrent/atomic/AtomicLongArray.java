package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import jino.vm.Kernel;

/** An array whose elements tasks and interrupt handlers can update in one step. Every memory order is the strongest. */
@SuppressWarnings("serial")
public class AtomicLongArray implements Serializable {
    private final long[] array;

    public AtomicLongArray(int length) {
        array = new long[length];
    }

    public AtomicLongArray(long[] initial) {
        this(initial.length);
        System.arraycopy(initial, 0, array, 0, array.length);
    }

    public final int length() {
        return array.length;
    }

    public final long get(int index) {
        check(index);
        int state = Kernel.lock();
        long old = array[index];
        Kernel.unlock(state);
        return old;
    }

    public final void set(int index, long update) {
        getAndSet(index, update);
    }

    public final long getAndSet(int index, long update) {
        check(index);
        int state = Kernel.lock();
        long old = array[index];
        array[index] = update;
        Kernel.unlock(state);
        return old;
    }

    public final long compareAndExchange(int index, long expected, long update) {
        check(index);
        int state = Kernel.lock();
        long old = array[index];
        if (old == expected) {
            array[index] = update;
        }
        Kernel.unlock(state);
        return old;
    }

    public final boolean compareAndSet(int index, long expected, long update) {
        return compareAndExchange(index, expected, update) == expected;
    }

    public final long getAndAdd(int index, long delta) {
        check(index);
        int state = Kernel.lock();
        long old = array[index];
        array[index] = old + delta;
        Kernel.unlock(state);
        return old;
    }

    public long addAndGet(int index, long delta) {
        return getAndAdd(index, delta) + delta;
    }

    public final long getAndIncrement(int index) {
        return getAndAdd(index, 1);
    }

    public final long getAndDecrement(int index) {
        return getAndAdd(index, -1);
    }

    public final long incrementAndGet(int index) {
        return getAndAdd(index, 1) + 1;
    }

    public final long decrementAndGet(int index) {
        return getAndAdd(index, -1) - 1;
    }

    public final long getAndUpdate(int index, LongUnaryOperator function) {
        return update(index, function, false);
    }

    public final long updateAndGet(int index, LongUnaryOperator function) {
        return update(index, function, true);
    }

    private long update(int index, LongUnaryOperator function, boolean returnNew) {
        while (true) {
            long old = get(index);
            long next = function.applyAsLong(old);
            if (compareAndSet(index, old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final long getAndAccumulate(int index, long x, LongBinaryOperator function) {
        return accumulate(index, x, function, false);
    }

    public final long accumulateAndGet(int index, long x, LongBinaryOperator function) {
        return accumulate(index, x, function, true);
    }

    private long accumulate(int index, long x, LongBinaryOperator function, boolean returnNew) {
        while (true) {
            long old = get(index);
            long next = function.applyAsLong(old, x);
            if (compareAndSet(index, old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final long getPlain(int index) {
        return get(index);
    }

    public final long getOpaque(int index) {
        return get(index);
    }

    public final long getAcquire(int index) {
        return get(index);
    }

    public final void lazySet(int index, long update) {
        set(index, update);
    }

    public final void setPlain(int index, long update) {
        set(index, update);
    }

    public final void setOpaque(int index, long update) {
        set(index, update);
    }

    public final void setRelease(int index, long update) {
        set(index, update);
    }

    public final long compareAndExchangeAcquire(int index, long expected, long update) {
        return compareAndExchange(index, expected, update);
    }

    public final long compareAndExchangeRelease(int index, long expected, long update) {
        return compareAndExchange(index, expected, update);
    }

    @Deprecated(since = "9")
    public final boolean weakCompareAndSet(int index, long expected, long update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetPlain(int index, long expected, long update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetVolatile(int index, long expected, long update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetAcquire(int index, long expected, long update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetRelease(int index, long expected, long update) {
        return compareAndSet(index, expected, update);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i == 0 ? "" : ", ").append(get(i));
        }
        return text.append(']').toString();
    }

    /** Throws for a bad index while interrupts are still open. */
    private long check(int index) {
        return array[index];
    }
}
