package keso.core;

import jino.vm.Inline;
import jino.vm.Trusted;
import jino.vm.VM;

/**
 * A block of bytes outside the heap, from {@link MemoryService}. Values are little-endian, and reads are unsigned. An
 * access that is not wholly inside throws {@link IndexOutOfBoundsException}.
 */
public abstract class Memory {
    private final int size;

    @Trusted
    Memory(int size) {
        this.size = size;
    }

    public final int getSize() {
        return size;
    }

    public abstract int get8(int offset);

    public abstract void set8(int offset, int value);

    public abstract int get16(int offset);

    public abstract void set16(int offset, int value);

    public abstract int get32(int offset);

    public abstract void set32(int offset, int value);

    public final void and8(int offset, int mask) {
        set8(offset, get8(offset) & mask);
    }

    public final void or8(int offset, int mask) {
        set8(offset, get8(offset) | mask);
    }

    public final void xor8(int offset, int mask) {
        set8(offset, get8(offset) ^ mask);
    }

    public final void and16(int offset, int mask) {
        set16(offset, get16(offset) & mask);
    }

    public final void or16(int offset, int mask) {
        set16(offset, get16(offset) | mask);
    }

    public final void xor16(int offset, int mask) {
        set16(offset, get16(offset) ^ mask);
    }

    public final void and32(int offset, int mask) {
        set32(offset, get32(offset) & mask);
    }

    public final void or32(int offset, int mask) {
        set32(offset, get32(offset) | mask);
    }

    public final void xor32(int offset, int mask) {
        set32(offset, get32(offset) ^ mask);
    }

    /** The offset, if so many bytes from there are inside. */
    @Inline
    final int checked(int offset, int bytes) {
        VM.checkIndex(offset, size);
        VM.checkIndex(offset + bytes - 1, size);
        return offset;
    }
}
