package jino.patch;

import java.util.Locale;
import java.util.Objects;
import jino.vm.Original;
import jino.vm.Replaces;

/** Reads numbers in the English form under every locale, without {@code java.text}. */
@Replaces("java.util.Scanner")
final class ScannerPatch {
    @Original Locale locale;

    public ScannerPatch useLocale(Locale chosen) {
        locale = Objects.requireNonNull(chosen);
        return this;
    }
}
