package jino.patch;

import jino.vm.JavaName;
import jino.vm.Replaces;

/** Finds the two calendars that {@code Date} and {@code GregorianCalendar} use, without reflection. */
@Replaces(value = "sun.util.calendar.CalendarSystem", dropInitializer = true)
final class CalendarSystemPatch {
    @JavaName("sun.util.calendar.Gregorian")
    private static final class Gregorian {}

    @JavaName("sun.util.calendar.JulianCalendar")
    private static final class Julian {}

    static CalendarSystemPatch forName(String name) {
        Object calendar = name.equals("julian") ? new Julian() : name.equals("gregorian") ? new Gregorian() : null;
        return (CalendarSystemPatch) calendar;
    }
}
