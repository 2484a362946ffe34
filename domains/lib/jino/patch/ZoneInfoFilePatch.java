package jino.patch;

import java.util.Collections;
import java.util.Map;
import java.util.TimeZone;
import jino.vm.JavaName;
import jino.vm.Replaces;

/** Knows UTC alone. Any other name fails, where the JDK would quietly fall back to GMT. */
@Replaces(value = "sun.util.calendar.ZoneInfoFile", dropInitializer = true)
final class ZoneInfoFilePatch {
    @JavaName("sun.util.calendar.ZoneInfo")
    static final class Zone {
        Zone(String id, int offsetMillis) {}
    }

    static String[] getZoneIds() { return new String[] {"Etc/GMT", "Etc/UTC", "GMT", "UTC"}; }
    static String[] getZoneIds(int offsetMillis) { return offsetMillis == 0 ? getZoneIds() : new String[0]; }
    static Map<String, String> getAliasMap() { return Collections.emptyMap(); }

    /** Null for a name like {@code GMT+2}, which {@link TimeZone} then takes apart. */
    static Zone getZoneInfo(String id) {
        for (String known : getZoneIds()) {
            if (id.equals(known)) {
                return new Zone(id, 0);
            }
        }
        if (id.startsWith("GMT")) {
            return null;
        }
        throw new LinkageError("There is no data for the time zone " + id + ": use an offset or a SimpleTimeZone");
    }
}
