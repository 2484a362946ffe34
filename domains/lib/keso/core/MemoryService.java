package keso.core;

import jino.vm.Inline;
import jino.vm.VM;

/**
 * Memory outside the heap. With constant arguments a call allocates nothing: it gives the same object each time it
 * runs. In an untrusted domain, a device's address and size must be constants, within a device that it was granted.
 */
public final class MemoryService {
    private MemoryService() {}

    /**
     * An object whose registers start at {@code address}. Its class is named by a constant, with dots or slashes, and
     * needs a constructor without parameters, which can already use the registers.
     */
    public static native MemoryMappedObject mapStaticDeviceMemory(int address, String className);

    public static native Memory allocStaticDeviceMemory(int address, int size);

    /** Zeroed bytes. */
    public static native Memory allocStaticMemory(int size);

    /** Where a device starts that this domain was granted. With a constant name, this is a constant. */
    @Inline
    public static int getDeviceAddress(String name) {
        int row = VM.find("device", name);
        if (row < 0) {
            throw new IllegalArgumentException(name);
        }
        return (int) VM.numbers("device")[row];
    }
}
