package jino.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Calendar;
import java.util.Date;
import java.util.IllegalFormatConversionException;
import java.util.Locale;
import java.util.TimeZone;
import jino.locale.DateWords;
import sun.util.locale.provider.TimeZoneNameUtility;

/** The conversion {@code t}, for one moment. The subclasses read the fields of the two families of date classes. */
abstract class DateTimeFormat {
    static final String FIELDS = "HIklMSLNpzZsQBbhAaCYyjmdeRTrDFc";

    abstract long get(ChronoField field);

    abstract String zoneName(Locale locale);

    static String format(Locale locale, Specifier specifier, Object argument) {
        DateTimeFormat moment;
        if (argument instanceof TemporalAccessor temporal) {
            moment = new OfTemporal(temporal);
        } else if (argument instanceof Calendar calendar) {
            moment = new OfCalendar((Calendar) calendar.clone());
        } else if (argument instanceof Date || argument instanceof Long) {
            Calendar calendar = Calendar.getInstance();
            calendar.setTimeInMillis(argument instanceof Date date ? date.getTime() : (Long) argument);
            moment = new OfCalendar(calendar);
        } else {
            throw specifier.mismatch(argument);
        }
        try {
            return moment.text(specifier.dateField, locale == null ? Locale.US : locale);
        } catch (DateTimeException absent) {
            throw new IllegalFormatConversionException(moment.asked, argument.getClass());
        }
    }

    /** The field that was asked for last, which is the one to blame. */
    private char asked;

    private String text(char field, Locale locale) {
        asked = field;
        return switch (field) {
            case 'H' -> padded(get(ChronoField.HOUR_OF_DAY), 2);
            case 'k' -> padded(get(ChronoField.HOUR_OF_DAY), 1);
            case 'I', 'l' -> padded((get(ChronoField.HOUR_OF_DAY) + 11) % 12 + 1, field == 'I' ? 2 : 1);
            case 'M' -> padded(get(ChronoField.MINUTE_OF_HOUR), 2);
            case 'S' -> padded(get(ChronoField.SECOND_OF_MINUTE), 2);
            case 'L' -> padded(get(ChronoField.NANO_OF_SECOND) / 1_000_000, 3);
            case 'N' -> padded(get(ChronoField.NANO_OF_SECOND), 9);
            case 's' -> Long.toString(get(ChronoField.INSTANT_SECONDS));
            case 'Q' -> Long.toString(get(ChronoField.INSTANT_SECONDS) * 1000 + get(ChronoField.NANO_OF_SECOND) / 1_000_000);
            case 'p' -> name(Calendar.AM_PM, get(ChronoField.HOUR_OF_DAY) / 12, false, locale).toLowerCase(locale);
            case 'z' -> offset(get(ChronoField.OFFSET_SECONDS) / 60);
            case 'Z' -> zoneName(locale);
            case 'B', 'b', 'h' -> name(Calendar.MONTH, get(ChronoField.MONTH_OF_YEAR) - 1, field == 'B', locale);
            case 'A', 'a' -> name(Calendar.DAY_OF_WEEK, get(ChronoField.DAY_OF_WEEK) % 7 + 1, field == 'A', locale);
            case 'C' -> padded(get(ChronoField.YEAR_OF_ERA) / 100, 2);
            case 'Y' -> padded(get(ChronoField.YEAR_OF_ERA), 4);
            case 'y' -> padded(get(ChronoField.YEAR_OF_ERA) % 100, 2);
            case 'j' -> padded(get(ChronoField.DAY_OF_YEAR), 3);
            case 'm' -> padded(get(ChronoField.MONTH_OF_YEAR), 2);
            case 'd', 'e' -> padded(get(ChronoField.DAY_OF_MONTH), field == 'd' ? 2 : 1);
            case 'R' -> compound("H:M", locale);
            case 'T' -> compound("H:M:S", locale);
            case 'r' -> compound("I:M:S p", locale).toUpperCase(locale);
            case 'D' -> compound("m/d/y", locale);
            case 'F' -> compound("Y-m-d", locale);
            default -> compound("a b d T Z Y", locale);
        };
    }

    private String compound(String fields, Locale locale) {
        StringBuilder text = new StringBuilder();
        for (char c : fields.toCharArray()) {
            text.append(c < 'A' ? String.valueOf(c) : text(c, locale));
        }
        return text.toString();
    }

    private static String name(int field, long value, boolean isLong, Locale locale) {
        return DateWords.of(locale).name(field, (int) value, isLong ? DateWords.LONG : DateWords.SHORT);
    }

    private static String offset(long minutes) {
        return (minutes < 0 ? "-" : "+") + padded(Math.abs(minutes / 60 * 100 + minutes % 60), 4);
    }

    private static String padded(long value, int width) {
        String digits = Long.toString(value);
        return "0".repeat(Math.max(width - digits.length(), 0)).concat(digits);
    }

    private static final class OfTemporal extends DateTimeFormat {
        private final TemporalAccessor temporal;

        OfTemporal(TemporalAccessor temporal) {
            this.temporal = temporal;
        }

        @Override
        long get(ChronoField field) {
            return temporal.getLong(field);
        }

        @Override
        String zoneName(Locale locale) {
            ZoneId zone = temporal.query(TemporalQueries.zone());
            if (zone == null) {
                throw new DateTimeException("no zone");
            }
            if (zone instanceof ZoneOffset || !temporal.isSupported(ChronoField.INSTANT_SECONDS)) {
                return zone.getId();
            }
            boolean summer = zone.getRules().isDaylightSavings(Instant.from(temporal));
            String name = TimeZoneNameUtility.retrieveDisplayName(zone.getId(), summer, TimeZone.SHORT, locale);
            return name == null ? zone.getId() : name;
        }
    }

    private static final class OfCalendar extends DateTimeFormat {
        private final Calendar calendar;

        OfCalendar(Calendar calendar) {
            this.calendar = calendar;
            calendar.setLenient(true);
        }

        @Override
        long get(ChronoField field) {
            return switch (field) {
                case NANO_OF_SECOND -> calendar.get(Calendar.MILLISECOND) * 1_000_000L;
                case SECOND_OF_MINUTE -> calendar.get(Calendar.SECOND);
                case MINUTE_OF_HOUR -> calendar.get(Calendar.MINUTE);
                case HOUR_OF_DAY -> calendar.get(Calendar.HOUR_OF_DAY);
                case DAY_OF_WEEK -> calendar.get(Calendar.DAY_OF_WEEK) + 6;
                case DAY_OF_MONTH -> calendar.get(Calendar.DAY_OF_MONTH);
                case DAY_OF_YEAR -> calendar.get(Calendar.DAY_OF_YEAR);
                case MONTH_OF_YEAR -> calendar.get(Calendar.MONTH) + 1;
                case YEAR_OF_ERA -> calendar.get(Calendar.YEAR);
                case OFFSET_SECONDS -> (calendar.get(Calendar.ZONE_OFFSET) + calendar.get(Calendar.DST_OFFSET)) / 1000;
                default -> Math.floorDiv(calendar.getTimeInMillis(), 1000);
            };
        }

        @Override
        String zoneName(Locale locale) {
            return calendar.getTimeZone().getDisplayName(calendar.get(Calendar.DST_OFFSET) != 0, TimeZone.SHORT, locale);
        }
    }
}
