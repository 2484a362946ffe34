package sun.util.locale.provider;

import java.util.Calendar;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import jino.locale.DateWords;
import jino.locale.Locales;

/** What the JDK's calendars and formatters ask of a locale. Weeks are ISO's in Europe's countries, and else America's. */
public final class CalendarDataUtility {
    private static final String ISO_WEEK = " AT BE BG CH CZ DE DK EE ES FI FR GB GR HU IE IS IT LT LU NL NO PL RU SE SK ";
    private static final int ALONE = Calendar.SHORT_STANDALONE - Calendar.SHORT_FORMAT;

    private CalendarDataUtility() {}

    public static Locale findRegionOverride(Locale locale) { return locale; }
    public static int retrieveFirstDayOfWeek(Locale locale) { return hasIsoWeek(locale) ? Calendar.MONDAY : Calendar.SUNDAY; }
    public static int retrieveMinimalDaysInFirstWeek(Locale locale) { return hasIsoWeek(locale) ? 4 : 1; }

    /** {@link Calendar} has no long names for the eras in dates. */
    public static String retrieveFieldValueName(String calendar, int field, int value, int style, Locale locale) {
        boolean isLongEra = field == Calendar.ERA && style == Calendar.LONG;
        int plain = field == Calendar.ERA || field == Calendar.AM_PM ? style & ~ALONE : style;
        return retrieveJavaTimeFieldValueName(calendar, field, value, isLongEra ? Calendar.SHORT : plain, locale);
    }

    public static String retrieveJavaTimeFieldValueName(String calendar, int field, int value, int style, Locale locale) {
        if (!calendar.startsWith("gregor") && !calendar.equals("iso8601")) {
            throw Locales.unknown("names of the calendar " + calendar, locale);
        }
        int plain = style & ~ALONE;
        int width = plain == Calendar.LONG ? DateWords.LONG : plain == Calendar.SHORT ? DateWords.SHORT : DateWords.NARROW;
        DateWords words = DateWords.of(locale);
        return plain == style ? words.name(field, value, width) : words.nameAlone(field, value, width);
    }

    public static Map<String, Integer> retrieveFieldValueNames(String calendar, int field, int style, Locale locale) {
        if (style != Calendar.ALL_STYLES) {
            return names(calendar, field, style, locale, false);
        }
        Map<String, Integer> all = new HashMap<>();
        for (int each : new int[] {Calendar.SHORT, Calendar.SHORT_STANDALONE, Calendar.LONG, Calendar.NARROW_FORMAT}) {
            Map<String, Integer> names = names(calendar, field, each, locale, false);
            if (names != null) {
                all.putAll(names);
            }
        }
        return all.isEmpty() ? null : all;
    }

    public static Map<String, Integer> retrieveJavaTimeFieldValueNames(String calendar, int field, int style, Locale locale) {
        return names(calendar, field, style, locale, true);
    }

    /** Null if there are none, or if two values share one. */
    private static Map<String, Integer> names(String calendar, int field, int style, Locale locale, boolean forJavaTime) {
        Map<String, Integer> names = new HashMap<>();
        for (int i = 0; i < DateWords.count(field); i++) {
            int value = DateWords.first(field) + i;
            names.put(forJavaTime
                    ? retrieveJavaTimeFieldValueName(calendar, field, value, style, locale)
                    : retrieveFieldValueName(calendar, field, value, style, locale), value);
        }
        return names.isEmpty() || names.size() < DateWords.count(field) ? null : names;
    }

    private static boolean hasIsoWeek(Locale locale) {
        return locale.getCountry().length() == 2 && ISO_WEEK.contains(locale.getCountry());
    }
}
