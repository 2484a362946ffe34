package keso.core;

import jino.vm.Devices;
import jino.vm.Inline;
import jino.vm.Trusted;

/** A 16-bit register that can only be read. */
public final class MT_U16RO implements NonCopyable {
    private final int address;

    @Trusted
    MT_U16RO(int address) {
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
}
