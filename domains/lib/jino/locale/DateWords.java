package jino.locale;

import java.text.DateFormat;
import java.util.Calendar;
import java.util.Locale;
import jino.vm.Settings;

/** How a locale writes dates. Each list of words has its long forms, then its short ones, then its narrow ones. */
public record DateWords(
        String months, String weekdays, String eras, String halves, String quarters, String dates, String times, String joints) {
    public static final int LONG = 0;
    public static final int SHORT = 1;
    public static final int NARROW = 2;

    private static final String SHORT_MONTHS = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|";
    private static final String NARROW_MONTHS = "J|F|M|A|M|J|J|A|S|O|N|D";
    private static final String MONTHS = "January|February|March|April|May|June|July|August|September|October|November|December|";
    private static final String SHORT_DAYS = "Sun|Mon|Tue|Wed|Thu|Fri|Sat|";
    private static final String DAYS = "Sunday|Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|" + SHORT_DAYS + "S|M|T|W|T|F|S";
    private static final String ERAS = "Before Christ|Anno Domini|BC|AD|B|A";
    private static final String HALVES = "AM|PM|AM|PM|AM|PM";
    private static final String QUARTERS = "1st quarter|2nd quarter|3rd quarter|4th quarter|Q1|Q2|Q3|Q4|1|2|3|4";
    private static final String ENGLISH_JOINTS = " 'at' | 'at' |, |, ";
    private static final String FULL_DAY = "HH:mm:ss zzzz|HH:mm:ss z|HH:mm:ss|HH:mm";

    private static final DateWords ROOT = new DateWords(
            SHORT_MONTHS + SHORT_MONTHS + "1|2|3|4|5|6|7|8|9|10|11|12",
            SHORT_DAYS + SHORT_DAYS + "S|M|T|W|T|F|S",
            "BCE|CE|BCE|CE|BCE|CE", HALVES, "Q1|Q2|Q3|Q4|Q1|Q2|Q3|Q4|1|2|3|4",
            "y MMMM d, EEEE|y MMMM d|y MMM d|y-MM-dd", FULL_DAY, " | | | ");

    private static final DateWords AMERICAN = new DateWords(
            MONTHS + SHORT_MONTHS + NARROW_MONTHS, DAYS, ERAS, "AM|PM|AM|PM|a|p", QUARTERS,
            "EEEE, MMMM d, y|MMMM d, y|MMM d, y|M/d/yy",
            Settings.javaRelease() < 20
                    ? "h:mm:ss a zzzz|h:mm:ss a z|h:mm:ss a|h:mm a"
                    : "h:mm:ss\u202fa zzzz|h:mm:ss\u202fa z|h:mm:ss\u202fa|h:mm\u202fa",
            ENGLISH_JOINTS);

    private static final DateWords BRITISH = new DateWords(
            MONTHS + "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sept|Oct|Nov|Dec|" + NARROW_MONTHS, DAYS, ERAS, "am|pm|am|pm|am|pm",
            QUARTERS, "EEEE, d MMMM y|d MMMM y|d MMM y|dd/MM/y", FULL_DAY, ENGLISH_JOINTS);

    private static final DateWords GERMAN = new DateWords(
            "Januar|Februar|M\u00e4rz|April|Mai|Juni|Juli|August|September|Oktober|November|Dezember|"
                    + "Jan.|Feb.|M\u00e4rz|Apr.|Mai|Juni|Juli|Aug.|Sept.|Okt.|Nov.|Dez.|" + NARROW_MONTHS,
            "Sonntag|Montag|Dienstag|Mittwoch|Donnerstag|Freitag|Samstag|So.|Mo.|Di.|Mi.|Do.|Fr.|Sa.|S|M|D|M|D|F|S",
            "v. Chr.|n. Chr.|v. Chr.|n. Chr.|v. Chr.|n. Chr.", HALVES,
            "1. Quartal|2. Quartal|3. Quartal|4. Quartal|Q1|Q2|Q3|Q4|1|2|3|4",
            "EEEE, d. MMMM y|d. MMMM y|dd.MM.y|dd.MM.yy", FULL_DAY, " 'um' | 'um' |, |, ");

    private static final DateWords FRENCH = new DateWords(
            "janvier|f\u00e9vrier|mars|avril|mai|juin|juillet|ao\u00fbt|septembre|octobre|novembre|d\u00e9cembre|"
                    + "janv.|f\u00e9vr.|mars|avr.|mai|juin|juil.|ao\u00fbt|sept.|oct.|nov.|d\u00e9c.|" + NARROW_MONTHS,
            "dimanche|lundi|mardi|mercredi|jeudi|vendredi|samedi|dim.|lun.|mar.|mer.|jeu.|ven.|sam.|D|L|M|M|J|V|S",
            "avant J\u00e9sus-Christ|apr\u00e8s J\u00e9sus-Christ|av. J.-C.|ap. J.-C.|av. J.-C.|ap. J.-C.", HALVES,
            "1er trimestre|2e trimestre|3e trimestre|4e trimestre|T1|T2|T3|T4|1|2|3|4",
            "EEEE d MMMM y|d MMMM y|d MMM y|dd/MM/y", FULL_DAY, " '\u00e0' | '\u00e0' |, | ");

    public static DateWords of(Locale locale) {
        return switch (locale.toString()) {
            case "" -> ROOT;
            case "en", "en_US" -> AMERICAN;
            case "en_GB" -> BRITISH;
            case "de", "de_DE" -> GERMAN;
            case "fr", "fr_FR" -> FRENCH;
            default -> throw Locales.unknown("date format", locale);
        };
    }

    /** How many values of a field of {@link Calendar} have a name. */
    public static int count(int field) {
        return switch (field) {
            case Calendar.MONTH -> 12;
            case Calendar.DAY_OF_WEEK -> 7;
            case Calendar.ERA, Calendar.AM_PM -> 2;
            default -> 0;
        };
    }

    /** The value of a field of {@link Calendar} that has the first name. */
    public static int first(int field) {
        return field == Calendar.DAY_OF_WEEK ? Calendar.SUNDAY : 0;
    }

    /** The name of a value of a field of {@link Calendar}, or null if it has none. */
    public String name(int field, int value, int width) {
        int index = value - first(field);
        if (index < 0 || index >= count(field)) {
            return null;
        }
        String list = field == Calendar.MONTH ? months
                : field == Calendar.DAY_OF_WEEK ? weekdays
                : field == Calendar.ERA ? eras : halves;
        return Locales.entry(list, width * count(field) + index);
    }

    /** The same for a name that is not part of a date. */
    public String nameAlone(int field, int value, int width) {
        String name = name(field, value, width);
        boolean isClipped = this == GERMAN && width == SHORT && name != null && count(field) > 2;
        return isClipped ? name.substring(0, field == Calendar.MONTH ? 3 : 2) : name;
    }

    /** The pattern for two styles of {@link DateFormat}, of which one can be negative to leave its part out. */
    public String pattern(int dateStyle, int timeStyle) {
        if (dateStyle < 0 || timeStyle < 0) {
            return timeStyle < 0 ? Locales.entry(dates, dateStyle) : Locales.entry(times, timeStyle);
        }
        // From JDK 20 on, the long styles no longer join their parts with a word.
        int joint = Math.max(Math.max(dateStyle, timeStyle), Settings.javaRelease() < 20 ? DateFormat.FULL : DateFormat.MEDIUM);
        return Locales.entry(dates, dateStyle) + Locales.entry(joints, joint) + Locales.entry(times, timeStyle);
    }
}
