package jino.patch;

import java.text.DecimalFormatSymbols;
import java.util.Locale;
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
        minusSign = '-';
        minusSignText = "-";
        percent = '%';
        percentText = "%";
        perMill = '\u2030';
        perMillText = "\u2030";
        infinity = "\u221E";
        NaN = "NaN";
        boolean american = chosen.getCountry().equals("US");
        currencySymbol = american ? "$" : "\u00A4";
        intlCurrencySymbol = american ? "USD" : "XXX";
    }

    void initializeCurrency(Locale chosen) {}
}
