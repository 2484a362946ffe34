package jino.gc;

import jino.vm.Inline;
import jino.vm.Kernel;
import jino.vm.Settings;

/** Keeps interrupt handlers, which take no baton, out of a few instructions. It is free in a domain that has none. */
public final class Handlers {
    private Handlers() {}

    /** Returns what {@link #admit} needs. */
    @Inline
    public static int exclude() {
        return Settings.handlers() ? Kernel.lock() : 0;
    }

    @Inline
    public static void admit(int lock) {
        if (Settings.handlers()) {
            Kernel.unlock(lock);
        }
    }
}
