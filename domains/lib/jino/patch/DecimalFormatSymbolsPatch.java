package jino.patch;

import java.text.DecimalFormatSymbols;
import java.util.Currency;
import java.util.Locale;
import jino.locale.NumberStyle;
import jino.text.Separators;
import jino.vm.Original;
import jino.vm.Replaces;

/** The English symbols, with the separators that {@code String.format} knows for the locale. */
@Replaces("java.text.DecimalFormatSymbols")
final class DecimalFormatSymbolsPatch {
    @Original Locale locale;
    @Original char zeroDigit, digit, patternSeparator, exponential, minusSign, percent, perMill;
    @Original char groupingSeparator, decimalSeparator, monetaryGroupingSeparator, monetarySeparator;
    @Original String exponentialSeparator, minusSignText, percentText, perMillText, infinity, NaN;
    @Original String currencySymbol, intlCurrencySymbol;

    public static DecimalFormatSymbols getInstance(Locale locale) {
        return new DecimalFormatSymbols(locale);
    }

    void initialize(Locale chosen) {
        locale = chosen;
        String separators = Separators.of(chosen);
        groupingSeparator = monetaryGroupingSeparator = separators.charAt(0);
        decimalSeparator = monetarySeparator = separators.charAt(1);
        zeroDigit = '0';
        digit = '#';
        patternSeparator = ';';
        exponential = 'E';
        exponentialSeparator = "E";
        minusSignText = NumberStyle.minusSign(chosen);
        minusSign = minusSignText.charAt(0);
        percent = '%';
        percentText = "%";
        perMill = '\u2030';
        perMillText = "\u2030";
        infinity = "\u221E";
        NaN = "NaN";
        currencySymbol = NumberStyle.currencySymbol(chosen);
        intlCurrencySymbol = NumberStyle.currencyCode(chosen);
    }

    /** Null if the program has set a code that is none. */
    public Currency getCurrency() {
        try {
            return intlCurrencySymbol == null ? null : Currency.getInstance(intlCurrencySymbol);
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    void initializeCurrency(Locale chosen) {}
}
