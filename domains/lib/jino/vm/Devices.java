package jino.vm;

/** Device registers. Each call is one volatile access of its width, and reads are unsigned. */
@Trusted
public final class Devices {
    /** The page of the Cortex-M interrupt controller, where a write can raise or unmask an interrupt at once. */
    private static final int CONTROLLER_PAGE = 0xE000E;

    private Devices() {}

    public static native int read8(int address);

    public static native int read16(int address);

    public static native int read32(int address);

    public static native void write8(int address, int value);

    public static native void write16(int address, int value);

    @Inline
    public static void write32(int address, int value) {
        store32(address, value);
        if (Settings.interrupts() && address >>> 12 == CONTROLLER_PAGE) {
            Safepoints.keepOrder();
        }
    }

    private static native void store32(int address, int value);
}
