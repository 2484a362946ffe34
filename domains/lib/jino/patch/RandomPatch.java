package jino.patch;

import jino.math.Seeds;
import jino.vm.Original;
import jino.vm.Replacement;
import jino.vm.Replaces;

/** Keeps the state in a plain field. No safepoint lies within a step, so tasks cannot interleave there. */
@Replaces(value = "java.util.Random", dropInitializer = true)
class RandomPatch {
    private static final long MULTIPLIER = 0x5DEECE66DL;

    /** Only the low 48 bits count. */
    private long state;

    @Original
    private boolean haveNextNextGaussian;

    @Replacement
    public RandomPatch() {
        this(Seeds.next());
    }

    @Replacement
    public RandomPatch(long seed) {
        setSeed(seed);
    }

    public void setSeed(long seed) {
        state = seed ^ MULTIPLIER;
        haveNextNextGaussian = false;
    }

    protected int next(int bits) {
        state = state * MULTIPLIER + 11;
        return (int) ((state & (1L << 48) - 1) >>> 48 - bits);
    }
}
