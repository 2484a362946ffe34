package jino.patch;

import java.util.Locale;
import java.util.TimeZone;
import jino.vm.Original;
import jino.vm.Replaces;

/** Makes UTC the default zone, and names zones without locale data. */
@Replaces("java.util.TimeZone")
final class TimeZonePatch {
    private static final int MILLIS_PER_MINUTE = 60_000;

    @Original static TimeZone defaultTimeZone;

    @Original public native String getID();
    @Original public native int getRawOffset();
    @Original public native int getDSTSavings();

    static TimeZone setDefaultZone() {
        defaultTimeZone = TimeZone.getTimeZone("UTC");
        return defaultTimeZone;
    }

    public String getDisplayName(boolean daylight, int style, Locale locale) {
        if (style != TimeZone.SHORT && style != TimeZone.LONG) {
            throw new IllegalArgumentException("Illegal style: " + style);
        }
        if (getID().endsWith("UTC")) {
            return style == TimeZone.SHORT ? "UTC" : "Coordinated Universal Time";
        }
        if (getID().endsWith("GMT")) {
            return style == TimeZone.SHORT ? "GMT" : "Greenwich Mean Time";
        }
        int offset = (getRawOffset() + (daylight ? getDSTSavings() : 0)) / MILLIS_PER_MINUTE;
        int minutes = Math.abs(offset);
        return (offset < 0 ? "GMT-" : "GMT+") + minutes / 600 + minutes / 60 % 10 + ":" + minutes % 60 / 10 + minutes % 10;
    }
}
