package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import jino.vm.Kernel;

/** An array whose elements tasks and interrupt handlers can update in one step. Every memory order is the strongest. */
@SuppressWarnings({"serial", "unchecked"})
public class AtomicReferenceArray<V> implements Serializable {
    private final Object[] array;

    public AtomicReferenceArray(int length) {
        array = new Object[length];
    }

    public AtomicReferenceArray(V[] initial) {
        this(initial.length);
        System.arraycopy(initial, 0, array, 0, array.length);
    }

    public final int length() {
        return array.length;
    }

    public final V get(int index) {
        check(index);
        int state = Kernel.lock();
        V old = (V) array[index];
        Kernel.unlock(state);
        return old;
    }

    public final void set(int index, V update) {
        getAndSet(index, update);
    }

    public final V getAndSet(int index, V update) {
        check(index);
        int state = Kernel.lock();
        V old = (V) array[index];
        array[index] = update;
        Kernel.unlock(state);
        return old;
    }

    public final V compareAndExchange(int index, V expected, V update) {
        check(index);
        int state = Kernel.lock();
        V old = (V) array[index];
        if (old == expected) {
            array[index] = update;
        }
        Kernel.unlock(state);
        return old;
    }

    public final boolean compareAndSet(int index, V expected, V update) {
        return compareAndExchange(index, expected, update) == expected;
    }

    public final V getAndUpdate(int index, UnaryOperator<V> function) {
        return update(index, function, false);
    }

    public final V updateAndGet(int index, UnaryOperator<V> function) {
        return update(index, function, true);
    }

    private V update(int index, UnaryOperator<V> function, boolean returnNew) {
        while (true) {
            V old = get(index);
            V next = function.apply(old);
            if (compareAndSet(index, old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final V getAndAccumulate(int index, V x, BinaryOperator<V> function) {
        return accumulate(index, x, function, false);
    }

    public final V accumulateAndGet(int index, V x, BinaryOperator<V> function) {
        return accumulate(index, x, function, true);
    }

    private V accumulate(int index, V x, BinaryOperator<V> function, boolean returnNew) {
        while (true) {
            V old = get(index);
            V next = function.apply(old, x);
            if (compareAndSet(index, old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final V getPlain(int index) {
        return get(index);
    }

    public final V getOpaque(int index) {
        return get(index);
    }

    public final V getAcquire(int index) {
        return get(index);
    }

    public final void lazySet(int index, V update) {
        set(index, update);
    }

    public final void setPlain(int index, V update) {
        set(index, update);
    }

    public final void setOpaque(int index, V update) {
        set(index, update);
    }

    public final void setRelease(int index, V update) {
        set(index, update);
    }

    public final V compareAndExchangeAcquire(int index, V expected, V update) {
        return compareAndExchange(index, expected, update);
    }

    public final V compareAndExchangeRelease(int index, V expected, V update) {
        return compareAndExchange(index, expected, update);
    }

    @Deprecated(since = "9")
    public final boolean weakCompareAndSet(int index, V expected, V update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetPlain(int index, V expected, V update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetVolatile(int index, V expected, V update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetAcquire(int index, V expected, V update) {
        return compareAndSet(index, expected, update);
    }

    public final boolean weakCompareAndSetRelease(int index, V expected, V update) {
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
    private Object check(int index) {
        return array[index];
    }
}
