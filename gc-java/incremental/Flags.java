package jino.gc.incremental;

import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;

/** The collector's three bits in a header. */
public final class Flags {
    /** An array that is still being cleared. Its elements mean nothing. */
    public static final int RAW = 1;

    /** An object that does not lie in one piece, for good or while it is being moved. */
    public static final int PIECES = 2;

    public static final int MARKED = 4;

    private Flags() {}

    @Inline
    public static boolean has(Address object, int flag) {
        return (object.loadByte(Layout.BITS) & flag) != 0;
    }

    @Inline
    public static void set(Address object, int flag) {
        object.storeByte(Layout.BITS, object.loadByte(Layout.BITS) | flag);
    }

    @Inline
    public static void flip(Address object, int flag) {
        object.storeByte(Layout.BITS, object.loadByte(Layout.BITS) ^ flag);
    }

    @Inline
    public static void clear(Address object, int flag) {
        object.storeByte(Layout.BITS, object.loadByte(Layout.BITS) & ~flag);
    }
}
