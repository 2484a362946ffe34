package java.lang;

import jino.vm.Heap;
import jino.vm.Kernel;
import jino.vm.Trusted;

/** The calling domain's heap, and the end of the system. */
public class Runtime {
    private static final Runtime INSTANCE = new Runtime();

    private Runtime() {}

    public static Runtime getRuntime() { return INSTANCE; }
    public int availableProcessors() { return 1; }
    public long freeMemory() { return Heap.freeMemory(); }
    public long totalMemory() { return Heap.totalMemory(); }
    public long maxMemory() { return Heap.totalMemory(); }
    public void gc() { Heap.collect(); }
    public void runFinalization() {}

    @Trusted
    public void exit(int status) { Kernel.exit(status); }

    @Trusted
    public void halt(int status) { Kernel.exit(status); }
}
