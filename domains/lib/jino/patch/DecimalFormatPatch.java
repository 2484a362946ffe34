package jino.patch;

import jino.vm.Replacement;
import jino.vm.Replaces;

/** Gives the default pattern without locale providers. */
@Replaces("java.text.DecimalFormat")
final class DecimalFormatPatch {
    static final String GENERAL_PATTERN = "#,##0.###";

    @Replacement
    DecimalFormatPatch() {
        this(GENERAL_PATTERN);
    }

    /** Stands for the JDK's own. */
    DecimalFormatPatch(String pattern) {}
}
