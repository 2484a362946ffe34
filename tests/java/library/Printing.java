// jino: large
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.DecimalFormat;
import java.text.MessageFormat;
import java.text.NumberFormat;
import java.text.ParseException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Calendar;
import java.util.Date;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Scanner;
import java.util.TimeZone;

/** The console, print streams over other streams, traces, and the JDK's scanners, formats and digests. */
public class Printing {
    static void console() {
        System.out.print('\ud83d');
        System.out.print('\ude00');
        System.out.print("\ud83d");
        System.out.println("x\ude00\u00ff\u20ac");
        for (long number : new long[] {0, 9, -10, 1_000_000_000, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE}) {
            System.out.print((int) number);
            System.out.append(' ').println(number);
        }
        System.out.println((String) null);
        System.out.println(new char[] {'o', 'k'});
    }

    static void streams() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream console = System.out;
        System.setOut(new PrintStream(bytes, true, StandardCharsets.ISO_8859_1) {
            @Override
            public void print(String text) {
                super.print("<" + text + ">");
            }
        });
        System.out.println("caf\u00e9 \u20ac");
        System.out.println(1.5f);
        System.out.println(new StringBuilder("object"));
        System.out.close();
        System.out.print(1);
        console.println(System.out.checkError());
        System.setOut(console);
        BufferedInputStream buffered = new BufferedInputStream(new ByteArrayInputStream(bytes.toByteArray()), 2);
        buffered.mark(99);
        System.out.println(buffered.readNBytes(9).length);
        buffered.reset();
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(buffered, "ISO-8859-1"), 8)) {
            reader.lines().forEach(System.out::println);
        }
        PrintStream broken = new PrintStream(new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException();
            }
        });
        broken.print('x');
        PrintWriter writer = new PrintWriter(System.out);
        writer.printf("held back %s%n", broken.checkError());
        System.out.println("first");
        writer.flush();
    }

    static <T extends Throwable> T traced(T throwable, int line) {
        throwable.setStackTrace(new StackTraceElement[] {new StackTraceElement("a.B", "c", line > 0 ? "B.java" : null, line)});
        return throwable;
    }

    static void traces() {
        Exception outer = traced(new Exception("outer"), 1);
        Error inner = traced(new Error(outer), 2);
        outer.initCause(inner);
        outer.addSuppressed(traced(new IllegalStateException("aside", traced(new Throwable(), -2)), 0));
        outer.printStackTrace(System.out);
    }

    static void formats() throws ParseException, NoSuchAlgorithmException {
        try (Scanner scanner = new Scanner("12 -1,234.5 word\nrest of it")) {
            System.out.println(scanner.nextInt() + scanner.nextDouble() + scanner.next() + scanner.nextLine() + scanner.nextLine());
        }
        System.out.println(new DecimalFormat("#,##0.00;(#)").format(-1234.565) + " " + new DecimalFormat("0.###E0").format(12345678L));
        System.out.println(new DecimalFormat().format(1e6 / 3) + " " + NumberFormat.getPercentInstance(Locale.US).format(0.256));
        System.out.println(NumberFormat.getInstance(Locale.GERMANY).parse("1.234,5"));
        System.out.println(MessageFormat.format("{1} of {0,number,integer}", 12345.6, "one"));
        System.out.println(LocalDate.of(2024, 1, 31).plusMonths(1).getDayOfWeek() + " " + Duration.ofMillis(3_725_500));
        TimeZone.setDefault(TimeZone.getTimeZone("GMT+5:30"));
        Calendar calendar = Calendar.getInstance(Locale.GERMANY);
        calendar.setTime(new Date(1_700_000_000_000L));
        calendar.add(Calendar.YEAR, -500);
        System.out.println(calendar.getTime() + " " + calendar.get(Calendar.WEEK_OF_YEAR));
        for (String algorithm : new String[] {"MD5", "SHA-1", "SHA-224", "SHA-256", "SHA-384", "SHA-512"}) {
            System.out.println(HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest("abc".repeat(99).getBytes())));
        }
    }

    public static void main(String[] args) throws Exception {
        console();
        streams();
        traces();
        formats();
    }
}
