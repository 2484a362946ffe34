package jino.patch;

import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import jino.vm.Original;
import jino.vm.Replaces;

/** Gregorian calendars, with the week of ISO 8601 in Europe's countries and the American one elsewhere. */
@Replaces("java.util.Calendar")
final class CalendarPatch {
    private static final String ISO_WEEK = "AT BE BG CH CZ DE DK EE ES FI FR GB GR HU IE IS IT LT LU NL NO PL RU SE SK";

    @Original int firstDayOfWeek;
    @Original int minimalDaysInFirstWeek;

    static Calendar createCalendar(TimeZone zone, Locale locale) { return new GregorianCalendar(zone, locale); }
    static TimeZone defaultTimeZone(Locale locale) { return TimeZone.getDefault(); }

    void setWeekCountData(Locale locale) {
        boolean iso = locale.getCountry().length() == 2 && ISO_WEEK.contains(locale.getCountry());
        firstDayOfWeek = iso ? Calendar.MONDAY : Calendar.SUNDAY;
        minimalDaysInFirstWeek = iso ? 4 : 1;
    }
}
