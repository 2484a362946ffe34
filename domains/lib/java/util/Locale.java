package java.util;

import java.io.Serializable;
import jino.locale.Locales;
import jino.patch.LocaleNamesPatch;

/** A language, a country and a variant. No scripts or extensions, and only English names. The default is {@link #US}. */
@SuppressWarnings("serial")
public final class Locale implements Cloneable, Serializable {
    public static final Locale ROOT = new Locale("", "");
    public static final Locale ENGLISH = new Locale("en", "");
    public static final Locale FRENCH = new Locale("fr", "");
    public static final Locale GERMAN = new Locale("de", "");
    public static final Locale ITALIAN = new Locale("it", "");
    public static final Locale JAPANESE = new Locale("ja", "");
    public static final Locale KOREAN = new Locale("ko", "");
    public static final Locale CHINESE = new Locale("zh", "");
    public static final Locale SIMPLIFIED_CHINESE = new Locale("zh", "CN");
    public static final Locale TRADITIONAL_CHINESE = new Locale("zh", "TW");
    public static final Locale FRANCE = new Locale("fr", "FR");
    public static final Locale GERMANY = new Locale("de", "DE");
    public static final Locale ITALY = new Locale("it", "IT");
    public static final Locale JAPAN = new Locale("ja", "JP");
    public static final Locale KOREA = new Locale("ko", "KR");
    public static final Locale UK = new Locale("en", "GB");
    public static final Locale US = new Locale("en", "US");
    public static final Locale CANADA = new Locale("en", "CA");
    public static final Locale CANADA_FRENCH = new Locale("fr", "CA");
    public static final Locale CHINA = SIMPLIFIED_CHINESE;
    public static final Locale PRC = SIMPLIFIED_CHINESE;
    public static final Locale TAIWAN = TRADITIONAL_CHINESE;

    // Null until the program sets them, so that the code for locales folds away where it never does.
    private static Locale chosen;
    private static Locale chosenForDisplay;
    private static Locale chosenForFormat;

    private final String language;
    private final String country;
    private final String variant;

    /** What a default locale is for. */
    public enum Category {
        DISPLAY,
        FORMAT
    }

    /** Puts a locale together. It does not check that the parts are well-formed. */
    public static final class Builder {
        private Locale locale = ROOT;

        public Builder() {}

        public Builder setLanguage(String language) { return set(language, locale.country, locale.variant); }
        public Builder setRegion(String region) { return set(locale.language, region, locale.variant); }
        public Builder setVariant(String variant) { return set(locale.language, locale.country, variant); }
        public Builder setLanguageTag(String tag) { return setLocale(forLanguageTag(tag)); }
        public Builder setLocale(Locale other) { return set(other.language, other.country, other.variant); }
        public Builder clear() { return setLocale(ROOT); }
        public Locale build() { return locale; }

        private Builder set(String language, String country, String variant) {
            locale = new Locale(Objects.toString(language, ""), Objects.toString(country, ""), Objects.toString(variant, ""));
            return this;
        }
    }

    public Locale(String language) {
        this(language, "", "");
    }

    public Locale(String language, String country) {
        this(language, country, "");
    }

    public Locale(String language, String country, String variant) {
        this.language = flipCase(language, 'A');
        this.country = flipCase(country, 'a');
        this.variant = Objects.requireNonNull(variant);
    }

    public static Locale of(String language) { return new Locale(language); }
    public static Locale of(String language, String country) { return new Locale(language, country); }
    public static Locale of(String language, String country, String variant) { return new Locale(language, country, variant); }
    public static String[] getISOLanguages() { return twoLetterCodes(LocaleISOData.isoLanguageTable); }
    public static String[] getISOCountries() { return twoLetterCodes(LocaleISOData.isoCountryTable); }

    public static Locale[] getAvailableLocales() {
        return new Locale[] {ROOT, ENGLISH, US, UK, FRENCH, FRANCE, GERMAN, GERMANY};
    }

    public static Locale getDefault() {
        return chosen == null ? US : chosen;
    }

    public static Locale getDefault(Category category) {
        Locale locale = category.ordinal() == 0 ? chosenForDisplay : chosenForFormat;
        return locale == null ? US : locale;
    }

    /** The default for formatting, or null if the program has set none. Applications do not see this method. */
    public static Locale chosenForFormat() {
        return chosenForFormat;
    }

    public static void setDefault(Locale locale) {
        chosen = Objects.requireNonNull(locale);
        chosenForDisplay = locale;
        chosenForFormat = locale;
    }

    public static void setDefault(Category category, Locale locale) {
        if (category.ordinal() == 0) {
            chosenForDisplay = Objects.requireNonNull(locale);
        } else {
            chosenForFormat = Objects.requireNonNull(locale);
        }
    }

    /** Reads a tag of the form {@code language} or {@code language-COUNTRY}. */
    public static Locale forLanguageTag(String tag) {
        int dash = tag.indexOf('-');
        String language = dash < 0 ? tag : tag.substring(0, dash);
        String country = dash < 0 ? "" : tag.substring(dash + 1);
        if (language.length() > 3 || country.length() > 3) {
            throw new UnsupportedOperationException("A language tag can have only a language and a country: " + tag);
        }
        return new Locale(language.equals("und") ? "" : language, country);
    }

    public String getLanguage() {
        return language;
    }

    public String getScript() {
        return "";
    }

    public String getCountry() {
        return country;
    }

    public String getVariant() {
        return variant;
    }

    public String getISO3Language() {
        return language.length() == 3 ? language : threeLetterCode(LocaleISOData.isoLanguageTable, language, "language");
    }

    public String getISO3Country() { return threeLetterCode(LocaleISOData.isoCountryTable, country, "country"); }
    public String getDisplayLanguage() { return getDisplayLanguage(getDefault(Category.DISPLAY)); }
    public String getDisplayCountry() { return getDisplayCountry(getDefault(Category.DISPLAY)); }
    public String getDisplayVariant() { return variant; }
    public String getDisplayScript() { return ""; }
    public String getDisplayName() { return getDisplayName(getDefault(Category.DISPLAY)); }
    public String getDisplayLanguage(Locale reader) { return displayed(language, reader); }
    public String getDisplayCountry(Locale reader) { return displayed(country, reader); }
    public String getDisplayVariant(Locale reader) { return variant; }
    public String getExtension(char key) { return null; }
    public Set<Character> getExtensionKeys() { return Collections.emptySet(); }
    public String getUnicodeLocaleType(String key) { return null; }
    public Set<String> getUnicodeLocaleKeys() { return Collections.emptySet(); }
    public Set<String> getUnicodeLocaleAttributes() { return Collections.emptySet(); }

    public String getDisplayName(Locale reader) {
        List<String> parts = new ArrayList<>(List.of(getDisplayLanguage(reader), getDisplayCountry(reader), variant));
        parts.removeIf(String::isEmpty);
        String first = parts.isEmpty() ? "" : parts.remove(0);
        return parts.isEmpty() ? first : first + " (" + String.join(", ", parts) + ")";
    }

    public boolean hasExtensions() {
        return false;
    }

    public Locale stripExtensions() {
        return this;
    }

    public String toLanguageTag() {
        return (language.isEmpty() ? "und" : language)
                + (country.isEmpty() ? "" : "-" + country)
                + (variant.isEmpty() ? "" : "-" + variant);
    }

    @Override
    public String toString() {
        if (variant.isEmpty() || language.isEmpty() && country.isEmpty()) {
            return country.isEmpty() ? language : language + "_" + country;
        }
        return language + "_" + country + "_" + variant;
    }

    @Override
    public Object clone() {
        return new Locale(language, country, variant);
    }

    @Override
    public int hashCode() {
        return (language.hashCode() * 31 * 31 + country.hashCode()) * 31 + variant.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Locale locale
                && language.equals(locale.language)
                && country.equals(locale.country)
                && variant.equals(locale.variant);
    }

    private static String displayed(String code, Locale reader) {
        Locales.requireEnglish("names of locales", reader);
        String name = Locales.lookUp(LocaleNamesPatch.table(), code);
        return name == null ? code : name;
    }

    /** Each entry of the JDK's tables is a code of two letters and then the same in three. */
    private static String[] twoLetterCodes(String table) {
        String[] codes = new String[table.length() / 5];
        Arrays.setAll(codes, i -> table.substring(5 * i, 5 * i + 2));
        return codes;
    }

    private String threeLetterCode(String table, String code, String part) {
        for (int i = 0; code.length() == 2 && i < table.length(); i += 5) {
            if (table.startsWith(code, i)) {
                return table.substring(i + 2, i + 5);
            }
        }
        if (code.isEmpty()) {
            return code;
        }
        throw new MissingResourceException("Couldn't find 3-letter " + part + " code for " + code, "FormatData_" + this, part);
    }

    /** Changes the case of the 26 letters from {@code first} on. */
    private static String flipCase(String text, char first) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            text = c >= first && c < first + 26 ? text.replace(c, (char) (c ^ 0x20)) : text;
        }
        return text;
    }
}
