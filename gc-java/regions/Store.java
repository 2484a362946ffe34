package jino.gc.regions;

import jino.gc.Bitmap;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.Settings;

/**
 * The memory outside the collected heap: that of the scopes, then immortal memory, then two tables.
 *
 * <p>An object here is red, the fourth colour, by its address alone. A scope takes whole granules, and a table names the
 * scope that owns each, so an object's scope is one look-up away.
 */
final class Store {
    static final int GRANULE = 64;

    private Store() {}

    static native Address start();

    @Inline
    static int scopedBytes() {
        return Layout.roundUp(Settings.heapInt("scoped", 0), GRANULE);
    }

    @Inline
    static int immortalBytes() {
        return Settings.heapInt("immortal", 0);
    }

    @Inline
    static int bytes() {
        return scopedBytes() + Layout.roundUp(immortalBytes(), GRANULE);
    }

    @Inline
    static boolean contains(Address address) {
        return address.isWithin(start(), bytes());
    }

    @Inline
    static boolean isScoped(Address address) {
        return address.isWithin(start(), scopedBytes());
    }

    @Inline
    static int words() {
        return bytes() / Layout.word();
    }

    /** One bit for each word. */
    @Inline
    static Address rootBits() {
        return start().plus(bytes());
    }

    /** The number of the scope that a scoped address lies in. */
    @Inline
    static int scopeOf(Address address) {
        return owners().loadByte(address.offsetFrom(start()) >>> Integer.numberOfTrailingZeros(GRANULE));
    }

    static void assign(int offset, int bytes, int scope) {
        owners().plus(offset / GRANULE).fill(scope, Layout.roundUp(bytes, GRANULE) / GRANULE);
    }

    @Inline
    private static Address owners() {
        return rootBits().plus(Bitmap.bytesFor(words()));
    }
}
