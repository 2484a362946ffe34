package jino.patch;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.TimeZone;
import jino.vm.Replaces;

/** Makes UTC the default zone, in a way that links no other unless the program chooses one. */
@Replaces("java.util.TimeZone")
final class TimeZonePatch {
    private static TimeZone chosen;
    private static TimeZone universal;

    public static void setDefault(TimeZone zone) {
        chosen = zone == null ? null : (TimeZone) zone.clone();
    }

    static TimeZone getDefaultRef() {
        if (universal == null) {
            universal = (TimeZone) (Object) new ZoneInfoFilePatch.Zone("UTC", 0);
        }
        return chosen == null ? universal : chosen;
    }

    @Replaces("java.time.ZoneId")
    static final class ZoneIdPatch {
        public static ZoneId systemDefault() {
            return chosen() == null ? ZoneId.ofOffset("UTC", ZoneOffset.UTC) : chosen().toZoneId();
        }
    }

    static TimeZone chosen() { return chosen; }
}
