package java.util.concurrent.atomic;

import java.io.Serializable;
import jino.vm.Kernel;

/** A value that tasks and interrupt handlers can update in one step. Every memory order is the strongest. */
@SuppressWarnings("serial")
public class AtomicBoolean implements Serializable {
    private volatile boolean value;

    public AtomicBoolean() {}

    public AtomicBoolean(boolean initial) {
        value = initial;
    }

    public final boolean get() {
        return value;
    }

    public final void set(boolean update) {
        value = update;
    }

    public final boolean getAndSet(boolean update) {
        int state = Kernel.lock();
        boolean old = value;
        value = update;
        Kernel.unlock(state);
        return old;
    }

    public final boolean compareAndExchange(boolean expected, boolean update) {
        int state = Kernel.lock();
        boolean old = value;
        if (old == expected) {
            value = update;
        }
        Kernel.unlock(state);
        return old;
    }

    public final boolean compareAndSet(boolean expected, boolean update) {
        return compareAndExchange(expected, update) == expected;
    }

    public final boolean getPlain() {
        return get();
    }

    public final boolean getOpaque() {
        return get();
    }

    public final boolean getAcquire() {
        return get();
    }

    public final void lazySet(boolean update) {
        set(update);
    }

    public final void setPlain(boolean update) {
        set(update);
    }

    public final void setOpaque(boolean update) {
        set(update);
    }

    public final void setRelease(boolean update) {
        set(update);
    }

    public final boolean compareAndExchangeAcquire(boolean expected, boolean update) {
        return compareAndExchange(expected, update);
    }

    public final boolean compareAndExchangeRelease(boolean expected, boolean update) {
        return compareAndExchange(expected, update);
    }

    @Deprecated(since = "9")
    public boolean weakCompareAndSet(boolean expected, boolean update) {
        return compareAndSet(expected, update);
    }

    public boolean weakCompareAndSetPlain(boolean expected, boolean update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetVolatile(boolean expected, boolean update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetAcquire(boolean expected, boolean update) {
        return compareAndSet(expected, update);
    }

    public final boolean weakCompareAndSetRelease(boolean expected, boolean update) {
        return compareAndSet(expected, update);
    }

    @Override
    public String toString() {
        return String.valueOf(get());
    }
}
