package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import jino.vm.Kernel;

/** An array whose elements tasks and interrupt handlers can update in one step. Every memory order is the strongest. */
@SuppressWarnings("serial")
public class AtomicIntegerArray implements Serializable {
    private final int[] array;

    public AtomicIntegerArray(int length) {
        array = new int[length];
    }

    public AtomicIntegerArray(int[] initial) {
        this(initial.length);
        System.arraycopy(initial, 0, array, 0, array.length);
    }

    public final int length() {
        return array.length;
    }

    public final int get(int index) {
        check(index);
        int state = Kernel.lock();
        int old = array[index];
        Kernel.unlock(state);
        return old;
    }

    public final void set(int index, int update) {
        getAndSet(index, update);
    }

    public final int getAndSet(int index, int update) {
        check(index);
        int state = Kernel.lock();
        int old = array[index];
        array[index] = update;
        Kernel.unlock(state);
        return old;
    }

    public final int compareAndExchange(int index, int expected, int update) {
        check(index);
        int state = Kernel.lock();
        int old = array[index];
        if (old == expected) {
            array[index] = update;
        }
        Kernel.unlock(state);
        return old;
    }

    public final boolean compareAndSet(int index, int expected, int update) {
        return compareAndExchange(index, expected, update) == expected;
    }

    public final int getAndAdd(int index, int delta) {
        check(index);
        int state = Kernel.lock();
        int old = array[index];
        array[index] = old + delta;
        Kernel.unlock(state);
        return old;
    }

    public final int addAndGet(int index, int delta) {
        return getAndAdd(index, delta) + delta;
    }

    public final int getAndIncrement(int index) {
        return getAndAdd(index, 1);
    }

    public final int getAndDecrement(int index) {
        return getAndAdd(index, -1);
    }

    public final int incrementAndGet(int index) {
        return getAndAdd(index, 1) + 1;
    }

    public final int decrementAndGet(int index) {
        return getAndAdd(index, -1) - 1;
    }

    public final int getAndUpdate(int index, IntUnaryOperator function) {
        return update(index, function, false);
    }

    public final int updateAndGet(int index, IntUnaryOperator function) {
        return update(index, function, true);
    }

    private int update(int index, IntUnaryOperator function, boolean returnNew) {
        while (true) {
            int old = get(index);
            int next = function.applyAsInt(old);
            if (compareAndSet(index, old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final int getAndAccumulate(int index, int x, IntBinaryOperator function) {
        return accumulate(index, x, function, false);
    }

    public final int accumulateAndGet(int index, int x, IntBinaryOperator function) {
        return accumulate(index, x, function, true);
    }

    private int accumulate(int index, int x, IntBinaryOperator function, boolean returnNew) {
        while (true) {
            int old = get(index);
            int next = function.applyAsInt(old, x);
            if (compareAndSet(index, old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final int getPlain(int index) {
        return get(index);
    }

    public final int getOpaque(int index) {
        return get(index);
    }

    public final int getAcquire(int index) {
        return get(index);
    }

    public final void lazySet(int index, int update) {
        set(index, update);
    }

    public final void setPlain(int index, int update) {
        set(index, update);
    }

    public final void setOpaque(int index, int update) {
        set(index, update);
    }

    public final void setRelease(int index, int update) {
        set(index, update);
    }

    public final int compareAndExchangeAcquire(int index, int expected, int update) {
        return compareAndExchange(index, expected, update);
    }

    public final int compareAndExchangeRelease(int index, int expected, int update) {
        return compareAndExchange(index, expected, update);
    }

    @Deprecated(since = "9")
    public final boolean weakCompareAndSet(int index, int expected, int update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetPlain(int index, int expected, int update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetVolatile(int index, int expected, int update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetAcquire(int index, int expected, int update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetRelease(int index, int expected, int update) {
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
    private int check(int index) {
        return array[index];
    }
}
