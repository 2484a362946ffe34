// jino: large
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Formattable;
import java.util.Formatter;
import java.util.IllegalFormatException;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;

/** Printing, parsing and formatting of numbers, with their exceptions. */
public class NumberText {
    private static final String[] TEXTS = {
        "0", "-0", "+17", "", "-", "128", "-32769", "2147483647", "2147483648", "-2147483648", "9223372036854775808",
        "-9223372036854775808", "0x7f", "-#80", "017", "\u0661\u0662", " 1.5f ", "1e", ".", "1..2", ".5e-1", "NaN",
        "-Infinity", "0x1.8p1", "0x.8p-1073", "0x1.000001000000001p0", "2.4703282292062327e-324",
        "2.4703282292062328e-324", "1.7976931348623158e308", "1.7976931348623159e308", "9007199254740993",
        "9007199254740993.0000000000000000000001", "1.00000017881393432617187499", "1e99999999999", "0e99999999999",
    };

    public static void main(String[] args) {
        printing();
        parse("byte", Byte::parseByte);
        parse("short", Short::decode);
        parse("int", Integer::parseInt);
        parse("hex", text -> Integer.parseInt(text, 16));
        parse("long", Long::parseLong);
        parse("decode", Long::decode);
        parse("double", text -> Double.toHexString(Double.parseDouble(text)));
        parse("float", text -> Float.toHexString(Float.parseFloat(text)));
        formatting();
        badFormats();
    }

    private static void printing() {
        double[] edges = {0, -0.0, 1, 100, 0.001, 9.99e-4, 9999999, 1e7, 0.1 + 0.2, 1e22, Double.MIN_VALUE, Double.MAX_VALUE};
        for (double value : edges) {
            System.out.println(value + " " + (float) (value / 1e20));
        }
        Random random = new Random(2);
        int hash = 0;
        int lost = 0;
        for (int i = 0; i < 300; i++) {
            // JDKs differ in the digits of large values, so those only have to read back.
            double small = Math.scalb(random.nextDouble() - 0.5, 20 - random.nextInt(90));
            double wide = Double.longBitsToDouble(random.nextLong());
            float narrow = Float.intBitsToFloat(random.nextInt());
            lost += Double.compare(Double.parseDouble(Double.toString(wide)), wide) == 0 ? 0 : 1;
            lost += Float.compare(Float.parseFloat(Float.toString(narrow)), narrow) == 0 ? 0 : 1;
            long integer = random.nextLong() >> i;
            String text = small + " " + (float) small + integer + (int) integer + Long.toString(integer, 2 + i % 35)
                    + Long.toUnsignedString(integer) + Integer.toOctalString((int) integer)
                    + String.format("%.3f %e %g %.4a %,d", small, small, small, wide, integer);
            hash = hash * 31 + text.hashCode();
        }
        System.out.println("series " + hash + " lost " + lost);
    }

    private static void parse(String name, Function<String, Object> parser) {
        int hash = 0;
        StringBuilder line = new StringBuilder(name);
        for (String text : TEXTS) {
            try {
                Object value = parser.apply(text);
                line.append(' ').append(value);
            } catch (NumberFormatException e) {
                hash = hash * 31 + e.getMessage().hashCode();
            }
        }
        System.out.println(line + " errors " + hash);
    }

    private static void formatting() {
        System.out.printf("[%5d|%-5d|%05d|%+d|% d|%(d|%,d]%n", 42, 42, -42, 42, 42, -42, Long.MIN_VALUE);
        System.out.printf("[%x|%#X|%#010x|%o|%x|%x]%n", -1, 255L, 255, 8, (byte) -1, (short) -1);
        System.out.printf("[%.0f|%.1f|%.2f|%.2f|%#.0f|%010.3f|%(,.2f]%n", 2.5, 0.25, 1.005, 0.004, 3.0, -1.5f, -999999.999);
        System.out.printf("[%e|%.0E|%g|%g|%.3g|%a|%08f|%(f]%n", 0.0, 9.5e99, 1e-5, 1e-4, 999.5, 0.1, Double.NaN, -1 / 0.0);
        System.out.printf("[%s|%S|%.2s|%-6b|%b|%c|%c|%h|%%|%5s]%n", 1.5, "abc", "abc", true, null, 'x', 65, "hi", null);
        System.out.printf("[%2$s %1$s %<s %s]%n", "a", "b");
        BigInteger big = BigInteger.TEN.pow(25).negate();
        BigDecimal decimal = new BigDecimal("12345678901234567890.125");
        System.out.printf("[%,d|%<#x|%,.2f|%<.3e|%<.25g]%n", big, decimal);
        System.out.println(String.format(Locale.GERMANY, "%,.2f", 1234567.891) + String.format(Locale.ROOT, " %,d", 1234));
        Formattable custom = (out, flags, width, precision) -> out.format("<%d %d %d>", flags, width, precision);
        try (Formatter formatter = new Formatter()) {
            System.out.println(formatter.format("%#-7.2S", custom).format(" %s %s", Locale.UK, new Locale("DE", "at")));
        }
    }

    private static void badFormats() {
        for (String format : "%q %D % %-d %--5d %+-05d %.2d %#d %,x %#s %5n %f %c %s%s %2$s %<s %0$s".split(" ")) {
            try {
                System.out.println(String.format(format, -1));
            } catch (IllegalFormatException e) {
                System.out.println(e);
            }
        }
    }
}
