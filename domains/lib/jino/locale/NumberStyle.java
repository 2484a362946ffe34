package jino.locale;

import java.util.Locale;

/** How the locales that {@link jino.text.Separators} knows write money and percentages. */
public final class NumberStyle {
    /** Each country's currency, and its symbol there. */
    private static final String CURRENCIES = "|US:USD$|GB:GBP\u00a3|CA:CAD$|AU:AUD$|NZ:NZD$|IE:EUR\u20ac|IN:INR\u20b9"
            + "|JP:JPY\uffe5|KR:KRW\u20a9|CN:CNY\u00a5|TW:TWD$|MX:MXN$|DE:EUR\u20ac|IT:EUR\u20ac|ES:EUR\u20ac|NL:EUR\u20ac"
            + "|FR:EUR\u20ac|FI:EUR\u20ac|BR:BRLR$|DK:DKKkr.|TR:TRY\u20ba|RU:RUB\u20bd|PL:PLNz\u0142|CZ:CZKK\u010d|SE:SEKkr"
            + "|UA:UAH\u20b4|";

    private NumberStyle() {}

    public static String currencyCode(Locale locale) { return currency(locale).substring(0, 3); }
    public static String currencySymbol(Locale locale) { return currency(locale).substring(3); }
    public static String minusSign(Locale locale) { return speaks(locale, " sv fi ") ? "\u2212" : "-"; }

    public static String percentPattern(Locale locale) {
        return speaks(locale, " tr ") ? "%#,##0" : speaks(locale, " de es da fr ru cs sv fi ") ? "#,##0\u00a0%" : "#,##0%";
    }

    public static String currencyPattern(Locale locale) {
        String number = Locales.isListed(locale.getCountry(), " JP KR ") ? "#,##0" : "#,##0.00";
        if (speaks(locale, " en ja ko zh tr ") || locale.getCountry().equals("MX")) {
            return "\u00a4" + number;
        }
        if (speaks(locale, " nl ")) {
            return "\u00a4\u00a0" + number + ";\u00a4\u00a0-" + number;
        }
        return speaks(locale, "  pt ") ? "\u00a4\u00a0" + number : number + "\u00a0\u00a4";
    }

    private static String currency(Locale locale) {
        String found = Locales.lookUp(CURRENCIES, locale.getCountry());
        return found == null ? "XXX\u00a4" : found;
    }

    private static boolean speaks(Locale locale, String languages) {
        return Locales.isListed(locale.getLanguage(), languages);
    }
}
