package sun.util.locale.provider;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringTokenizer;
import jino.locale.Locales;
import jino.vm.Immutable;

/** The English names of the best-known time zones. Asking for another fails, and an offset has no name. */
public final class TimeZoneNameUtility {
    private static final int FORMS = 6;

    /** The first rows have short names that are the same in every language. */
    private static final int UNIVERSAL_ROWS = 2;

    /** Pairs: the zones, and their long and short names in winter, in summer and all year. */
    @Immutable
    private static final String[] ZONES = {
        " UTC Etc/UTC ", "Coordinated Universal Time|UTC|Coordinated Universal Time|UTC|Coordinated Universal Time|UTC",
        " GMT Etc/GMT ", "Greenwich Mean Time|GMT|Greenwich Mean Time|GMT|Greenwich Mean Time|GMT",
        " America/New_York America/Toronto US/Eastern EST5EDT EST ",
        "Eastern Standard Time|EST|Eastern Daylight Time|EDT|Eastern Time|ET",
        " America/Chicago US/Central CST6CDT CST ", "Central Standard Time|CST|Central Daylight Time|CDT|Central Time|CT",
        " America/Denver America/Phoenix US/Mountain US/Arizona MST7MDT MST ",
        "Mountain Standard Time|MST|Mountain Daylight Time|MDT|Mountain Time|MT",
        " America/Los_Angeles America/Vancouver US/Pacific PST8PDT PST ",
        "Pacific Standard Time|PST|Pacific Daylight Time|PDT|Pacific Time|PT",
        " Europe/London ", "Greenwich Mean Time|GMT|British Summer Time|BST|British Time|BT",
        " Europe/Paris Europe/Berlin Europe/Amsterdam Europe/Brussels Europe/Budapest Europe/Copenhagen Europe/Madrid"
                + " Europe/Oslo Europe/Prague Europe/Rome Europe/Stockholm Europe/Vienna Europe/Warsaw Europe/Zurich CET ",
        "Central European Standard Time|CET|Central European Summer Time|CEST|Central European Time|CET",
        " Europe/Athens Europe/Helsinki Europe/Bucharest ",
        "Eastern European Standard Time|EET|Eastern European Summer Time|EEST|Eastern European Time|EET",
        " Europe/Moscow ", "Moscow Standard Time|MSK|Moscow Summer Time|MSD|Moscow Time|MT",
        " Asia/Kolkata Asia/Calcutta ", "India Standard Time|IST|India Daylight Time|IDT|India Time|IT",
        " Asia/Shanghai ", "China Standard Time|CST|China Daylight Time|CDT|China Time|CT",
        " Asia/Tokyo JST ", "Japan Standard Time|JST|Japan Daylight Time|JDT|Japan Time|JT",
        " Australia/Sydney ",
        "Australian Eastern Standard Time|AEST|Australian Eastern Daylight Time|AEDT|Eastern Australia Time|AET",
        " Pacific/Auckland ", "New Zealand Standard Time|NZST|New Zealand Daylight Time|NZDT|New Zealand Time|NZT",
    };

    private TimeZoneNameUtility() {}

    public static String explicitDstOffset(String id) { return null; }
    public static Optional<String> convertLDMLShortID(String id) { return Optional.empty(); }

    /** The style is that of {@link java.util.TimeZone}: one for long, and zero for short. */
    public static String retrieveDisplayName(String id, boolean summer, int style, Locale locale) {
        return name(id, (summer ? 3 : 1) - style, locale);
    }

    public static String retrieveGenericDisplayName(String id, int style, Locale locale) {
        return name(id, FORMS - 1 - style, locale);
    }

    /**
     * The id and then all its names, or null for an offset. Parsing asks this of every zone, so one that is not in the
     * table goes by its id. Printing that zone still fails, as it also asks for the name of the whole year.
     */
    public static String[] retrieveDisplayNames(String id, Locale locale) {
        if (isOffset(id)) {
            return null;
        }
        String[] names = new String[1 + FORMS];
        for (int i = 0; i <= FORMS; i++) {
            names[i] = i == 0 || row(id) < 0 ? id : name(id, i - 1, locale);
        }
        return names;
    }

    /** All the zones that have names, for parsing. Of those that share a name, the usual one comes first. */
    public static String[][] getZoneStrings(Locale locale) {
        List<String[]> zones = new ArrayList<>();
        for (int i = 0; i < ZONES.length; i += 2) {
            for (StringTokenizer ids = new StringTokenizer(ZONES[i]); ids.hasMoreTokens(); ) {
                zones.add(retrieveDisplayNames(ids.nextToken(), Locale.ENGLISH));
            }
        }
        return zones.toArray(new String[0][]);
    }

    /** Null for an offset, and for a zone that the program has made up. */
    private static String name(String id, int form, Locale locale) {
        int row = row(id);
        if (row < 0) {
            if (id.indexOf('/') >= 0 || id.length() == 3 && id.endsWith("T")) {
                throw Locales.unknown("name of the time zone " + id, locale);
            }
            return null;
        }
        boolean isUniversal = row < UNIVERSAL_ROWS && form % 2 == 1;
        if (!isUniversal && !locale.getLanguage().isEmpty()) {
            Locales.requireEnglish("names of time zones", locale);
        }
        return Locales.entry(ZONES[2 * row + 1], form);
    }

    private static int row(String id) {
        int row = ZONES.length / 2 - 1;
        while (row >= 0 && !Locales.isListed(id, ZONES[2 * row])) {
            row--;
        }
        return row;
    }

    private static boolean isOffset(String id) {
        return id.indexOf(':') >= 0;
    }
}
