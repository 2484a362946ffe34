package javax.realtime;

import jino.gc.regions.Areas;
import jino.vm.Heap;

/** The collected heap, where a task that is not critical starts. */
public final class HeapMemory extends MemoryArea {
    private static final HeapMemory INSTANCE = new HeapMemory();

    private HeapMemory() {}

    public static HeapMemory instance() {
        return INSTANCE;
    }

    @Override
    public void enter(Runnable logic) {
        Areas.useHeap(true, given(logic));
    }

    @Override
    public void executeInArea(Runnable logic) {
        Areas.useHeap(false, given(logic));
    }

    @Override
    public long size() {
        return Heap.totalMemory();
    }

    @Override
    public long memoryConsumed() {
        return Heap.totalMemory() - Heap.freeMemory();
    }
}
