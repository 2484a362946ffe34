package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import jino.vm.Kernel;

/** A value that tasks and interrupt handlers can update in one step. Every memory order is the strongest. */
@SuppressWarnings("serial")
public class AtomicReference<V> implements Serializable {
    private volatile V value;

    public AtomicReference() {}

    public AtomicReference(V initial) {
        value = initial;
    }

    public final V get() {
        return value;
    }

    public final void set(V update) {
        value = update;
    }

    public final V getAndSet(V update) {
        int state = Kernel.lock();
        V old = value;
        value = update;
        Kernel.unlock(state);
        return old;
    }

    public final V compareAndExchange(V expected, V update) {
        int state = Kernel.lock();
        V old = value;
        if (old == expected) {
            value = update;
        }
        Kernel.unlock(state);
        return old;
    }

    public final boolean compareAndSet(V expected, V update) {
        return compareAndExchange(expected, update) == expected;
    }

    public final V getAndUpdate(UnaryOperator<V> function) {
        return update(function, false);
    }

    public final V updateAndGet(UnaryOperator<V> function) {
        return update(function, true);
    }

    private V update(UnaryOperator<V> function, boolean returnNew) {
        while (true) {
            V old = get();
            V next = function.apply(old);
            if (compareAndSet(old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final V getAndAccumulate(V x, BinaryOperator<V> function) {
        return accumulate(x, function, false);
    }

    public final V accumulateAndGet(V x, BinaryOperator<V> function) {
        return accumulate(x, function, true);
    }

    private V accumulate(V x, BinaryOperator<V> function, boolean returnNew) {
        while (true) {
            V old = get();
            V next = function.apply(old, x);
            if (compareAndSet(old, next)) {
                return returnNew ? next : old;
            }
        }
    }

    public final V getPlain() {
        return get();
    }

    public final V getOpaque() {
        return get();
    }

    public final V getAcquire() {
        return get();
    }

    public final void lazySet(V update) {
        set(update);
    }

    public final void setPlain(V update) {
        set(update);
    }

    public final void setOpaque(V update) {
        set(update);
    }

    public final void setRelease(V update) {
        set(update);
    }

    public final V compareAndExchangeAcquire(V expected, V update) {
        return compareAndExchange(expected, update);
    }

    public final V compareAndExchangeRelease(V expected, V update) {
        return compareAndExchange(expected, update);
    }

    @Deprecated(since = "9")
    public final boolean weakCompareAndSet(V expected, V update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetPlain(V expected, V update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetVolatile(V expected, V update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetAcquire(V expected, V update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetRelease(V expected, V update) {
        return compareAndSet(expected, update);
    }

    @Override
    public String toString() {
        return String.valueOf(get());
    }
}
