package jdk.internal.misc;

import jino.patch.MemorySession;

/**
 * The memory accesses of heap buffers. An address is a byte offset into an array, and the native order is little
 * endian. Each access has two forms: older JDKs pass a {@link Scope} and newer ones a {@link MemorySession}, always null.
 */
public final class ScopedMemoryAccess {
    private static final ScopedMemoryAccess INSTANCE = new ScopedMemoryAccess();

    public interface Scope {}

    private ScopedMemoryAccess() {}

    public static ScopedMemoryAccess getScopedMemoryAccess() { return INSTANCE; }

    public char getCharUnaligned(Scope s, Object array, long at, boolean big) {
        return (char) ByteAccess.getShort((byte[]) array, (int) at, big);
    }

    public void putCharUnaligned(Scope s, Object array, long at, char value, boolean big) {
        ByteAccess.putShort((byte[]) array, (int) at, value, big);
    }

    public short getShortUnaligned(Scope s, Object array, long at, boolean big) {
        return ByteAccess.getShort((byte[]) array, (int) at, big);
    }

    public void putShortUnaligned(Scope s, Object array, long at, short value, boolean big) {
        ByteAccess.putShort((byte[]) array, (int) at, value, big);
    }

    public int getIntUnaligned(Scope s, Object array, long at, boolean big) {
        return ByteAccess.getInt((byte[]) array, (int) at, big);
    }

    public void putIntUnaligned(Scope s, Object array, long at, int value, boolean big) {
        ByteAccess.putInt((byte[]) array, (int) at, value, big);
    }

    public long getLongUnaligned(Scope s, Object array, long at, boolean big) {
        return ByteAccess.getLong((byte[]) array, (int) at, big);
    }

    public void putLongUnaligned(Scope s, Object array, long at, long value, boolean big) {
        ByteAccess.putLong((byte[]) array, (int) at, value, big);
    }

    public void copyMemory(Scope s, Scope t, Object source, long from, Object target, long to, long size) {
        ByteAccess.copy(source, (int) from, target, (int) to, (int) size, 1);
    }

    public void copySwapMemory(
            Scope s, Scope t, Object source, long from, Object target, long to, long size, long unit) {
        ByteAccess.copy(source, (int) from, target, (int) to, (int) size, (int) unit);
    }

    /** Leaves every element to the caller's own loop. */
    public int vectorizedMismatch(Scope s, Scope t, Object a, long aAt, Object b, long bAt, int count, int scale) {
        return ~count;
    }

    public char getCharUnaligned(MemorySession s, Object array, long at, boolean big) {
        return (char) ByteAccess.getShort((byte[]) array, (int) at, big);
    }

    public void putCharUnaligned(MemorySession s, Object array, long at, char value, boolean big) {
        ByteAccess.putShort((byte[]) array, (int) at, value, big);
    }

    public short getShortUnaligned(MemorySession s, Object array, long at, boolean big) {
        return ByteAccess.getShort((byte[]) array, (int) at, big);
    }

    public void putShortUnaligned(MemorySession s, Object array, long at, short value, boolean big) {
        ByteAccess.putShort((byte[]) array, (int) at, value, big);
    }

    public int getIntUnaligned(MemorySession s, Object array, long at, boolean big) {
        return ByteAccess.getInt((byte[]) array, (int) at, big);
    }

    public void putIntUnaligned(MemorySession s, Object array, long at, int value, boolean big) {
        ByteAccess.putInt((byte[]) array, (int) at, value, big);
    }

    public long getLongUnaligned(MemorySession s, Object array, long at, boolean big) {
        return ByteAccess.getLong((byte[]) array, (int) at, big);
    }

    public void putLongUnaligned(MemorySession s, Object array, long at, long value, boolean big) {
        ByteAccess.putLong((byte[]) array, (int) at, value, big);
    }

    public void copyMemory(
            MemorySession s, MemorySession t, Object source, long from, Object target, long to, long size) {
        ByteAccess.copy(source, (int) from, target, (int) to, (int) size, 1);
    }

    public void copySwapMemory(
            MemorySession s, MemorySession t, Object source, long from, Object target, long to, long size, long unit) {
        ByteAccess.copy(source, (int) from, target, (int) to, (int) size, (int) unit);
    }

    /** Leaves every element to the caller's own loop. */
    public int vectorizedMismatch(
            MemorySession s, MemorySession t, Object a, long aAt, Object b, long bAt, int count, int scale) {
        return ~count;
    }
}
