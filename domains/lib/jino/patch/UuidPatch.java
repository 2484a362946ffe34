package jino.patch;

import java.util.UUID;
import jino.text.Radix;
import jino.vm.Original;
import jino.vm.Replaces;

/** Prints and parses without the JDK's internals and its table of nibbles. */
@Replaces(value = "java.util.UUID", dropInitializer = true)
final class UuidPatch {
    @Original
    private long mostSigBits;

    @Original
    private long leastSigBits;

    @Original
    private static native UUID fromString1(String text);

    public static UUID fromString(String text) {
        return fromString1(text);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(36);
        for (int i = 0; i < 32; i++) {
            if (i >= 8 && i <= 20 && i % 4 == 0) {
                text.append('-');
            }
            text.append(Radix.symbol((int) ((i < 16 ? mostSigBits : leastSigBits) << 4 * i >>> 60)));
        }
        return text.toString();
    }
}
