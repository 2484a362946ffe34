package jino.patch;

import java.time.chrono.Chronology;
import java.time.chrono.IsoChronology;
import java.time.format.FormatStyle;
import java.util.Locale;
import java.util.Objects;
import jino.locale.DateWords;
import jino.locale.Locales;
import jino.vm.Replaces;

/** Takes the patterns and names of {@code java.time.format} from {@link DateWords}. */
@Replaces("java.time.format.DateTimeFormatterBuilder")
final class DateTimeFormatterPatch {
    public static String getLocalizedDateTimePattern(FormatStyle date, FormatStyle time, Chronology calendar, Locale locale) {
        Objects.requireNonNull(locale, "locale");
        Objects.requireNonNull(calendar, "chrono");
        if (date == null && time == null) {
            throw new IllegalArgumentException("Either dateStyle or timeStyle must be non-null");
        }
        if (calendar != IsoChronology.INSTANCE) {
            throw Locales.unknown("patterns of the calendar " + calendar, locale);
        }
        return DateWords.of(locale).pattern(date == null ? -1 : date.ordinal(), time == null ? -1 : time.ordinal());
    }

    @Replaces("java.time.format.DateTimeTextProvider")
    static final class Texts {
        /** Asked only for the names of quarters. */
        static Object getLocalizedResource(String key, Locale locale) {
            int width = key.endsWith("Names") ? DateWords.LONG : key.endsWith("Narrows") ? DateWords.NARROW : DateWords.SHORT;
            String[] names = new String[4];
            for (int i = 0; i < names.length; i++) {
                names[i] = Locales.entry(DateWords.of(locale).quarters(), width * names.length + i);
            }
            return names;
        }
    }

    @Replaces("java.time.chrono.AbstractChronology")
    static final class Chronologies {
        static Chronology ofLocale(Locale locale) {
            Objects.requireNonNull(locale, "locale");
            return IsoChronology.INSTANCE;
        }
    }
}
