package jino.patch;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.Locale;
import jino.locale.NumberStyle;
import jino.vm.Replaces;

/** Makes number formats without locale providers. */
@Replaces("java.text.NumberFormat")
final class NumberFormatPatch {
    private static final int CURRENCY = 1;
    private static final int PERCENT = 2;
    private static final int INTEGER = 4;

    static NumberFormat getInstance(Locale locale, NumberFormat.Style style, int kind) {
        String pattern = kind == CURRENCY ? NumberStyle.currencyPattern(locale)
                : kind == PERCENT ? NumberStyle.percentPattern(locale)
                : kind == INTEGER ? "#,##0" : DecimalFormatPatch.GENERAL_PATTERN;
        DecimalFormat format = new DecimalFormat(pattern, new DecimalFormatSymbols(locale));
        format.setParseIntegerOnly(kind == INTEGER);
        return format;
    }
}
