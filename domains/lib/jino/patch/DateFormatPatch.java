package jino.patch;

import java.text.DateFormat;
import java.text.DateFormatSymbols;
import java.text.SimpleDateFormat;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import jino.locale.DateWords;
import jino.vm.Original;
import jino.vm.Replacement;
import jino.vm.Replaces;

/** Takes the patterns and names of {@code java.text} from {@link DateWords}. */
@Replaces("java.text.DateFormat")
final class DateFormatPatch {
    private static final int WITH_TIME = 1;
    private static final int WITH_DATE = 2;

    static DateFormat get(int timeStyle, int dateStyle, int parts, Locale locale) {
        int time = (parts & WITH_TIME) == 0 ? -1 : checked("time", timeStyle);
        int date = (parts & WITH_DATE) == 0 ? -1 : checked("date", dateStyle);
        return new SimpleDateFormat(DateWords.of(locale).pattern(date, time), locale);
    }

    private static int checked(String part, int style) {
        if (style < DateFormat.FULL || style > DateFormat.SHORT) {
            throw new IllegalArgumentException("Illegal " + part + " style " + style);
        }
        return style;
    }

    @Replaces("java.text.SimpleDateFormat")
    static final class Simple {
        @Replacement
        public Simple() {
            this(DateWords.of(Locale.getDefault(Locale.Category.FORMAT)).pattern(DateFormat.SHORT, DateFormat.SHORT));
        }

        /** Stands for the JDK's own. */
        public Simple(String pattern) {}

        @Original native void parseAmbiguousDatesAsAfter(Date start);

        void initializeDefaultCentury() {
            parseAmbiguousDatesAsAfter(new GregorianCalendar(DatePatch.defaultCenturyStart, Calendar.JANUARY, 1).getTime());
        }
    }

    @Replaces("java.util.Date")
    static final class DatePatch {
        /** A year of two digits lies in the century from this one on. The JDK goes by the clock, which here says 1970. */
        static final int defaultCenturyStart = 1946;
    }

    @Replaces(value = "java.text.DateFormatSymbols", dropInitializer = true)
    static final class Symbols {
        @Original Locale locale;
        @Original String[] eras, months, shortMonths, weekdays, shortWeekdays, ampms;
        @Original String localPatternChars;

        static DateFormatSymbols getProviderInstance(Locale locale) { return new DateFormatSymbols(locale); }

        void initializeData(Locale chosen) {
            DateWords words = DateWords.of(chosen);
            locale = chosen;
            localPatternChars = "GyMdkHmsSEDFwWahKzZ";
            eras = names(words, Calendar.ERA, DateWords.SHORT, 2);
            ampms = names(words, Calendar.AM_PM, DateWords.SHORT, 2);
            months = names(words, Calendar.MONTH, DateWords.LONG, 13);
            shortMonths = names(words, Calendar.MONTH, DateWords.SHORT, 13);
            weekdays = names(words, Calendar.DAY_OF_WEEK, DateWords.LONG, 8);
            shortWeekdays = names(words, Calendar.DAY_OF_WEEK, DateWords.SHORT, 8);
        }

        private static String[] names(DateWords words, int field, int width, int length) {
            String[] names = new String[length];
            for (int value = 0; value < length; value++) {
                String name = words.name(field, value, width);
                names[value] = name == null ? "" : name;
            }
            return names;
        }
    }
}
