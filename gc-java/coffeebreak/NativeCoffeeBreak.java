package jino.gc.coffeebreak;

import jino.gc.Roots;
import jino.vm.Address;

/**
 * CoffeeBreak in C, as the baseline for the Java ones. The code is in {@code coffeebreak.h}, which becomes part of the
 * domain's own C file, so it is inlined and specialised as they are.
 */
public class NativeCoffeeBreak extends MarkSweep {
    /** The C divides the heap as {@link Slots} does, so the same check serves for it. */
    private final SlotMap marks = new RawSlotMap();

    public NativeCoffeeBreak() {}

    @Override
    final native void prepare();

    @Override
    final native boolean runHolds(int bytes);

    @Override
    final native Address takeFromRun(int bytes);

    @Override
    final native Address takeFromList(int bytes);

    @Override
    public final native int freeBytes();

    @Override
    protected void mark() {
        Roots.scannedByC();
        markAll();
    }

    private static native void markAll();

    @Override
    protected native int sweep();

    @Override
    final boolean isMarked(int slot) {
        return marks.isMarked(slot);
    }

    @Override
    final void verify(MarkCheck check) {
        check.verify(marks);
    }
}
