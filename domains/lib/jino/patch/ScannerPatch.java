package jino.patch;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import jino.text.Separators;
import jino.vm.Original;
import jino.vm.Replaces;

/** Reads numbers without {@code java.text}: with the locale's separators if they are known, and else the English ones. */
@Replaces("java.util.Scanner")
final class ScannerPatch {
    @Original Locale locale;
    @Original String groupSeparator, decimalSeparator;
    @Original Pattern integerPattern, floatPattern;

    public ScannerPatch useLocale(Locale chosen) {
        locale = Objects.requireNonNull(chosen);
        String separators = chosen == Locale.US ? null : Separators.find(chosen);
        groupSeparator = separators == null ? "\\," : "\\" + separators.charAt(0);
        decimalSeparator = separators == null ? "\\." : "\\" + separators.charAt(1);
        integerPattern = null;
        floatPattern = null;
        return this;
    }
}
