package jino.patch;

import jino.vm.JavaName;
import jino.vm.Kernel;
import jino.vm.Original;
import jino.vm.Replaces;

/** Swaps the pair with interrupts masked. */
@Replaces(value = "java.util.concurrent.atomic.AtomicStampedReference", dropInitializer = true)
final class AtomicStampedReferencePatch {
    @JavaName("java.util.concurrent.atomic.AtomicStampedReference$Pair")
    private static final class Pair {}

    @Original
    private volatile Pair pair;

    private boolean casPair(Pair expected, Pair update) {
        int state = Kernel.lock();
        boolean matches = pair == expected;
        if (matches) {
            pair = update;
        }
        Kernel.unlock(state);
        return matches;
    }
}
