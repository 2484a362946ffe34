// jino: large
// jino: optimize "size"
// jino: targets "host"
import java.text.BreakIterator;
import java.text.Collator;
import java.text.DateFormat;
import java.text.Normalizer;
import java.text.NumberFormat;
import java.text.ParseException;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;

/** What needs tables of time zones, locales or Unicode. */
public class WorldData {
    static void dates() throws ParseException {
        SimpleDateFormat format = new SimpleDateFormat("EEE, d MMMM yy h:mm a zzz", Locale.US);
        Date date = format.parse("Sat, 7 March 09 7:30 PM EST");
        format.setTimeZone(TimeZone.getTimeZone("Europe/Berlin"));
        System.out.println(date.getTime() + " " + format.format(date));
        ZonedDateTime moment = date.toInstant().atZone(ZoneId.of("America/New_York")).plusHours(12);
        for (Locale locale : new Locale[] {Locale.ROOT, Locale.US, Locale.GERMANY, Locale.FRANCE}) {
            System.out.println(moment.format(DateTimeFormatter.ofPattern("EEEE EEE MMM LLL QQQQ w VV", locale)));
            System.out.println(((SimpleDateFormat) DateFormat.getDateInstance(DateFormat.FULL, locale)).toPattern());
        }
        System.out.printf(Locale.US, "%tc %<tz %<-12TB| %<tr%n", moment);
        System.out.println(moment + " " + Instant.now().isBefore(Instant.EPOCH));
    }

    static void text() {
        System.out.println(NumberFormat.getCurrencyInstance(Locale.US).format(-1234.567) + " "
                + NumberFormat.getCurrencyInstance(Locale.GERMANY).format(1234.5) + " "
                + Currency.getInstance(Locale.JAPAN).getDefaultFractionDigits() + " " + Locale.UK.getISO3Country());
        String apart = Normalizer.normalize("cr\u00e8me", Normalizer.Form.NFD);
        System.out.println(apart.length() + " " + Collator.getInstance(Locale.US).compare("\u00e4b", "B"));
        BreakIterator sentences = BreakIterator.getSentenceInstance(Locale.US);
        sentences.setText("It is 3.5 m long. Is it?");
        System.out.println(sentences.next() + " " + sentences.next());
    }

    public static void main(String[] args) throws ParseException {
        dates();
        text();
    }
}
