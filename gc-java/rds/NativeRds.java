package jino.gc.rds;

import jino.gc.Collector;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.VM;
import keso.core.NoHeapAllocation;

/** {@link Rds} in C, as its baseline. The code is in {@code rds.h}. */
public final class NativeRds extends Collector {
    public NativeRds() {}

    @Override
    public native void boot();

    @Inline
    @NoHeapAllocation
    @Override
    public Address allocate(int bytes, int site) {
        if (!holds(bytes)) {
            VM.raiseOutOfMemory(site);
        }
        return take(bytes);
    }

    @Override
    public native int freeBytes();

    private static native boolean holds(int bytes);

    private static native Address take(int bytes);
}
