package cdx;

import java.util.Arrays;

/** The name that a plane reports in every frame. */
final class CallSign {
    private final byte[] letters;

    CallSign(byte[] letters) {
        this.letters = letters;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CallSign that && Arrays.equals(letters, that.letters);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(letters);
    }
}
