package keso.core;

import jino.vm.Devices;
import jino.vm.Inline;
import jino.vm.Trusted;

/** A 16-bit register. An operation that changes some bits is one read and then one write. */
public final class MT_U16 implements NonCopyable {
    private final int address;

    @Trusted
    MT_U16(int address) {
        this.address = address;
    }

    @Inline
    public int get() {
        return Devices.read16(address);
    }

    @Inline
    public boolean isBitSet(int bit) {
        return (get() & 1 << bit) != 0;
    }

    @Inline
    public void set(int value) {
        Devices.write16(address, value);
    }

    @Inline
    public void and(int mask) {
        set(get() & mask);
    }

    @Inline
    public void or(int mask) {
        set(get() | mask);
    }

    @Inline
    public void xor(int mask) {
        set(get() ^ mask);
    }

    @Inline
    public void setBit(int bit) {
        or(1 << bit);
    }

    @Inline
    public void clearBit(int bit) {
        and(~(1 << bit));
    }
}
