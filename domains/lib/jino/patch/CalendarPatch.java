package jino.patch;

import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import jino.vm.Original;
import jino.vm.Replaces;
import sun.util.locale.provider.CalendarDataUtility;

/** Gregorian calendars in every locale, without a cache of their weeks. */
@Replaces("java.util.Calendar")
final class CalendarPatch {
    @Original int firstDayOfWeek;
    @Original int minimalDaysInFirstWeek;

    static Calendar createCalendar(TimeZone zone, Locale locale) { return new GregorianCalendar(zone, locale); }
    static TimeZone defaultTimeZone(Locale locale) { return TimeZone.getDefault(); }

    void setWeekCountData(Locale locale) {
        firstDayOfWeek = CalendarDataUtility.retrieveFirstDayOfWeek(locale);
        minimalDaysInFirstWeek = CalendarDataUtility.retrieveMinimalDaysInFirstWeek(locale);
    }
}
