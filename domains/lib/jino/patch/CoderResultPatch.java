package jino.patch;

import jino.vm.Original;
import jino.vm.Replacement;
import jino.vm.Replaces;

/** Makes results as they are needed, in place of a cache in a concurrent map. */
@Replaces("java.nio.charset.CoderResult")
final class CoderResultPatch {
    private static final int MALFORMED = 2;
    private static final int UNMAPPABLE = 3;

    @Original static CoderResultPatch[] malformed4;
    @Original static CoderResultPatch[] unmappable4;
    @Original int type;
    @Original int length;

    @Replacement
    CoderResultPatch(int type, int length) {
        this.type = type;
        this.length = length;
    }

    public static CoderResultPatch malformedForLength(int length) {
        return forLength(malformed4, MALFORMED, length);
    }

    public static CoderResultPatch unmappableForLength(int length) {
        return forLength(unmappable4, UNMAPPABLE, length);
    }

    private static CoderResultPatch forLength(CoderResultPatch[] usual, int type, int length) {
        if (length <= 0) {
            throw new IllegalArgumentException("Non-positive length");
        }
        return length <= usual.length ? usual[length - 1] : new CoderResultPatch(type, length);
    }
}
