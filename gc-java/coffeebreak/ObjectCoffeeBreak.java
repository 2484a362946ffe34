package jino.gc.coffeebreak;

import jino.vm.Address;
import jino.vm.DomainZero;
import jino.vm.Inline;
import jino.vm.ZeroHeap;

/**
 * CoffeeBreak as ordinary Java objects in domain zero. The bitmap is made at boot, and so survives each reset. The work
 * stack and the free list are made anew, one after the other, each with all the room that is left.
 *
 * <p>Both ask before they grow and can do without, so running short costs only time.
 */
public class ObjectCoffeeBreak extends MarkSweep {
    private final ArraySlotMap marks = new ArraySlotMap();
    private final LinkedWorkStack stack = new LinkedWorkStack();
    private final Marker marker = new Marker(marks, stack);
    private final FreeBlocks free = new FreeBlocks(marks);

    public ObjectCoffeeBreak() {}

    @DomainZero
    @Override
    final void prepare() {
        requireRoomForBitmap();
        marks.create();
        free.freeAll();
    }

    /** Fails the build if the system file gives domain zero too little. */
    private static native void requireRoomForBitmap();

    @Inline
    @Override
    final boolean runHolds(int bytes) {
        return free.runHolds(bytes);
    }

    @Inline
    @Override
    final Address takeFromRun(int bytes) {
        return free.takeFromRun(bytes);
    }

    @DomainZero
    @Override
    final Address takeFromList(int bytes) {
        return free.takeFromList(bytes);
    }

    @DomainZero
    @Override
    public final int freeBytes() {
        return free.bytes();
    }

    @DomainZero
    @Override
    protected void mark() {
        startAfresh();
        marker.markAll();
    }

    @DomainZero
    @Override
    protected int sweep() {
        startAfresh();
        return free.sweep();
    }

    private void startAfresh() {
        stack.discard();
        free.discard();
        ZeroHeap.reset();
    }

    @DomainZero
    @Override
    final boolean isMarked(int slot) {
        return marks.isMarked(slot);
    }

    @DomainZero
    @Override
    final void verify(MarkCheck check) {
        check.verify(marks);
    }
}
