package jino.patch;

import jdk.internal.misc.ByteAccess;
import jino.vm.JavaName;
import jino.vm.Original;
import jino.vm.Replaces;

/**
 * The few uses that the supported JDK classes make of {@code Unsafe}, done safely. An offset is only a token for a
 * known field. A compare-and-set has no safepoint inside, which makes it atomic against the domain's other tasks.
 */
@Replaces("jdk.internal.misc.Unsafe")
final class UnsafePatch {
    static final long MAP_SIZE_CONTROL = 1;
    static final long MAP_TRANSFER_INDEX = 2;

    @Original static UnsafePatch theUnsafe = new UnsafePatch();

    @JavaName("java.io.BufferedInputStream")
    private static final class BufferedInput {
        byte[] buf;
    }

    public boolean isBigEndian() { return false; }
    public void storeFence() {}
    public long objectFieldOffset(Class<?> owner, String name) { return 0; }
    public int arrayIndexScale(Class<?> arrayClass) { return ByteAccess.scaleOf(arrayClass); }

    public void putByte(Object bytes, long offset, byte value) { ((byte[]) bytes)[(int) offset] = value; }

    int arrayBaseOffset0(Class<?> arrayClass) { return 0; }

    public boolean compareAndSetInt(Object owner, long field, int expected, int value) {
        if (!(owner instanceof ConcurrentHashMapPatch map)) {
            throw unknownField();
        }
        if (field == MAP_SIZE_CONTROL && map.sizeCtl == expected) {
            map.sizeCtl = value;
            return true;
        }
        if (field == MAP_TRANSFER_INDEX && map.transferIndex == expected) {
            map.transferIndex = value;
            return true;
        }
        return false;
    }

    public boolean compareAndSetReference(Object owner, long field, Object expected, Object value) {
        if (!(owner instanceof BufferedInput stream)) {
            throw unknownField();
        }
        if (stream.buf != expected) {
            return false;
        }
        stream.buf = (byte[]) value;
        return true;
    }

    private static LinkageError unknownField() {
        return new LinkageError("This class of the JDK needs Unsafe, and is not supported");
    }
}
