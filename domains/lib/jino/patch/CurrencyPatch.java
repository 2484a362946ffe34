package jino.patch;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import jino.locale.Locales;
import jino.locale.NumberStyle;
import jino.vm.Original;
import jino.vm.Replaces;
import jino.vm.VM;

/** Reads the linked JDK's currencies from flash. Names are English, and so are the symbols of foreign currencies. */
@Replaces("java.util.Currency")
final class CurrencyPatch {
    private static final int HEADER_BYTES = 12;
    private static final String SYMBOLS = "|USD:$|EUR:\u20ac|GBP:\u00a3|JPY:\u00a5|AUD:A$|BRL:R$|CAD:CA$|CNY:CN\u00a5|HKD:HK$"
            + "|ILS:\u20aa|INR:\u20b9|KRW:\u20a9|MXN:MX$|NZD:NZ$"
            + "|TWD:NT$|VND:\u20ab|PHP:\u20b1|XAF:FCFA|XOF:F\u202fCFA|XCD:EC$|XPF:CFPF|XXX:\u00a4|";

    @Original static ConcurrentMap<String, CurrencyPatch> instances = new ConcurrentHashMap<>();
    @Original static int[] mainTable;
    @Original static List<?> specialCasesList, otherCurrenciesList;
    @Original String currencyCode;

    static {
        DataInputStream data = new DataInputStream(new ByteArrayInputStream(VM.jdkData("java/util/currency.data")));
        try {
            data.skipBytes(HEADER_BYTES);
            mainTable = readIntArray(data, 26 * 26);
            specialCasesList = readSpecialCases(data, data.readInt());
            otherCurrenciesList = readOtherCurrencies(data, data.readInt());
        } catch (IOException damaged) {
            throw new InternalError(damaged);
        }
    }

    @Original static native int[] readIntArray(DataInputStream data, int count);
    @Original static native List<?> readSpecialCases(DataInputStream data, int count);
    @Original static native List<?> readOtherCurrencies(DataInputStream data, int count);

    public String getSymbol(Locale locale) {
        if (currencyCode.equals(NumberStyle.currencyCode(locale))) {
            return NumberStyle.currencySymbol(locale);
        }
        boolean isAmerican = Locales.isListed(locale.toString(), " en en_US ");
        if (!isAmerican && !Locales.isListed(currencyCode, locale.getLanguage().equals("de") ? " USD EUR GBP " : " EUR ")) {
            throw Locales.unknown("symbol of " + currencyCode, locale);
        }
        String symbol = Locales.lookUp(SYMBOLS, currencyCode);
        return symbol == null ? currencyCode : symbol;
    }

    public String getDisplayName(Locale locale) {
        Locales.requireEnglish("names of currencies", locale);
        String name = Locales.lookUp(Names.TABLE, currencyCode.toLowerCase(Locale.ROOT));
        return name == null ? currencyCode : name;
    }

    @Replaces("sun.util.resources.cldr.CurrencyNames_en")
    static final class Names {
        static final Object[][] TABLE = new Names().getContents();

        @Original native Object[][] getContents();
    }
}
