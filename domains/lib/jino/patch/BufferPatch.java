package jino.patch;

import jdk.internal.misc.ScopedMemoryAccess;
import jdk.internal.misc.Unsafe;
import jino.vm.Original;
import jino.vm.Replaces;

/** Sets buffers up for arrays alone, without the hooks for native memory. */
@Replaces("java.nio.Buffer")
final class BufferPatch {
    @Original static Unsafe UNSAFE = Unsafe.getUnsafe();
    @Original static ScopedMemoryAccess SCOPED_MEMORY_ACCESS = ScopedMemoryAccess.getScopedMemoryAccess();
}
