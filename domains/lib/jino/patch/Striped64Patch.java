package jino.patch;

import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import jino.vm.Kernel;
import jino.vm.Original;
import jino.vm.Replaces;

/** Adders and accumulators keep one value: with a single processor there is no contention to spread. */
@Replaces(value = "java.util.concurrent.atomic.Striped64", dropInitializer = true)
final class Striped64Patch {
    @Original
    volatile long base;

    boolean casBase(long expected, long update) {
        int state = Kernel.lock();
        boolean matches = base == expected;
        if (matches) {
            base = update;
        }
        Kernel.unlock(state);
        return matches;
    }

    long getAndSetBase(long update) {
        long old;
        do {
            old = base;
        } while (!casBase(old, update));
        return old;
    }

    static int getProbe() {
        return 0;
    }

    void longAccumulate(long x, LongBinaryOperator function, boolean uncontended, int probe) {
        long old;
        do {
            old = base;
        } while (!casBase(old, function == null ? old + x : function.applyAsLong(old, x)));
    }

    void doubleAccumulate(double x, DoubleBinaryOperator function, boolean uncontended, int probe) {
        long old;
        double update;
        do {
            old = base;
            double value = Double.longBitsToDouble(old);
            update = function == null ? value + x : function.applyAsDouble(value, x);
        } while (!casBase(old, Double.doubleToRawLongBits(update)));
    }
}
