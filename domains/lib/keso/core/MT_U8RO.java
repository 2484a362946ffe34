package keso.core;

import jino.vm.Devices;
import jino.vm.Inline;
import jino.vm.Trusted;

/** An 8-bit register that can only be read. */
public final class MT_U8RO implements NonCopyable {
    private final int address;

    @Trusted
    MT_U8RO(int address) {
        this.address = address;
    }

    @Inline
    public int get() {
        return Devices.read8(address);
    }

    @Inline
    public boolean isBitSet(int bit) {
        return (get() & 1 << bit) != 0;
    }
}
