package keso.core;

import jino.vm.Devices;
import jino.vm.Trusted;

/** A range of device registers. Each access is one volatile load or store, and must be aligned to its width. */
final class DeviceMemory extends Memory implements NonCopyable {
    /** Made in advance, as interrupt handlers cannot allocate. */
    private static final IllegalArgumentException MISALIGNED = new IllegalArgumentException("misaligned device access");

    private final int start;

    @Trusted
    DeviceMemory(int start, int size) {
        super(size);
        if (size < 0) {
            throw new NegativeArraySizeException();
        }
        this.start = start;
    }

    private int address(int offset, int bytes) {
        int address = start + checked(offset, bytes);
        if ((address & bytes - 1) != 0) {
            throw MISALIGNED;
        }
        return address;
    }

    @Override
    public int get8(int offset) {
        return Devices.read8(address(offset, 1));
    }

    @Override
    public void set8(int offset, int value) {
        Devices.write8(address(offset, 1), value);
    }

    @Override
    public int get16(int offset) {
        return Devices.read16(address(offset, 2));
    }

    @Override
    public void set16(int offset, int value) {
        Devices.write16(address(offset, 2), value);
    }

    @Override
    public int get32(int offset) {
        return Devices.read32(address(offset, 4));
    }

    @Override
    public void set32(int offset, int value) {
        Devices.write32(address(offset, 4), value);
    }
}
