package jino.patch;

import java.io.DataInput;
import java.io.Serializable;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.time.zone.ZoneRulesException;
import java.util.Objects;
import java.util.Set;
import jino.locale.ZoneDatabase;
import jino.vm.JavaName;
import jino.vm.Replaces;

/** Decodes a zone each time that it is asked for. A program that names only UTC or GMT does not link the database. */
@Replaces(value = "java.time.zone.ZoneRulesProvider", dropInitializer = true)
final class ZoneRulesProviderPatch {
    @JavaName("java.time.zone.Ser")
    private static final class SerialForm {
        static native Serializable read(DataInput input);
    }

    private static Set<String> names;

    public static Set<String> getAvailableZoneIds() {
        if (names == null) {
            names = Set.of(ZoneDatabase.names());
        }
        return names;
    }

    public static ZoneRules getRules(String id, boolean forCaching) {
        // Comparing references lets the rest fold away.
        if (id == "UTC" || id == "GMT") {
            return ZoneOffset.UTC.getRules();
        }
        DataInput rules = ZoneDatabase.rules(Objects.requireNonNull(id, "zoneId"));
        if (rules == null) {
            throw new ZoneRulesException("Unknown time-zone ID: " + id);
        }
        return (ZoneRules) SerialForm.read(rules);
    }
}
