package java.lang;

import java.util.Objects;
import java.util.function.Supplier;
import jino.vm.Kernel;

/** A value for each task. It outlives the task's activation. Slots are only ever added, and each task writes its own. */
public class ThreadLocal<T> {
    private static final class Slot<T> {
        final int task = Kernel.currentTask();
        Slot<T> next;
        boolean filled;
        T value;
    }

    private Slot<T> slots;

    public ThreadLocal() {}

    public static <S> ThreadLocal<S> withInitial(Supplier<? extends S> supplier) {
        Objects.requireNonNull(supplier);
        return new ThreadLocal<>() {
            @Override
            protected S initialValue() {
                return supplier.get();
            }
        };
    }

    protected T initialValue() {
        return null;
    }

    public T get() {
        Slot<T> slot = ownSlot();
        if (!slot.filled) {
            slot.value = initialValue();
            slot.filled = true;
        }
        return slot.value;
    }

    public void set(T value) {
        Slot<T> slot = ownSlot();
        slot.value = value;
        slot.filled = true;
    }

    public void remove() {
        Slot<T> slot = ownSlot();
        slot.value = null;
        slot.filled = false;
    }

    private Slot<T> ownSlot() {
        int task = Kernel.currentTask();
        for (Slot<T> slot = slots; slot != null; slot = slot.next) {
            if (slot.task == task) {
                return slot;
            }
        }
        // Linked in after the allocation, during which other tasks may add theirs.
        Slot<T> slot = new Slot<>();
        slot.next = slots;
        slots = slot;
        return slot;
    }
}
