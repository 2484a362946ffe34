package jino.patch;

import jino.math.Seeds;
import jino.vm.Replacement;
import jino.vm.Replaces;

/** Reads the clock only when a generator has no seed. */
@Replaces(value = "java.util.SplittableRandom", dropInitializer = true)
final class SplittableRandomPatch {
    @Replacement
    public SplittableRandomPatch() {
        this(Seeds.next());
    }

    /** Stands for the JDK's constructor. */
    public SplittableRandomPatch(long seed) {}
}
