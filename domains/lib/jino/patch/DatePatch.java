package jino.patch;

import jino.vm.Replaces;

/** Lets a date hold and compare a time, without the calendars that its other methods need. */
@Replaces(value = "java.util.Date", dropInitializer = true)
final class DatePatch {}
