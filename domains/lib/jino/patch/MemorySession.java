package jino.patch;

import jino.vm.JavaName;

/** The owner of a buffer's native memory in newer JDKs. Heap buffers have none. */
@JavaName("jdk.internal.foreign.MemorySessionImpl")
public final class MemorySession {
    private MemorySession() {}
}
