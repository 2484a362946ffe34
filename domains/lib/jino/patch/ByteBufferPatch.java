package jino.patch;

import jino.vm.Original;
import jino.vm.Replaces;

/** Puts direct buffers on the heap, which is all the memory that a domain has. */
@Replaces("java.nio.ByteBuffer")
final class ByteBufferPatch {
    @Original
    public static native ByteBufferPatch allocate(int capacity);

    public static ByteBufferPatch allocateDirect(int capacity) {
        return allocate(capacity);
    }
}
