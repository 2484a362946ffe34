import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.function.Supplier;

/** String and its builders, on Latin-1 and UTF-16 text and on the way between the two. */
public class Strings {
    static final String[] SAMPLES = {"", "a", " \tMixed Case, mixed case\n", "caf\u00e9 \u00ff\u00b5\u00df", "\u20acuro a\u0100a",
        "x\ud83d\ude00y\ud800", "\u2003wide\u2003"};

    static void show(String label, Object... values) {
        StringBuilder line = new StringBuilder(label).append(':');
        for (Object value : values) {
            line.append(' ');
            for (char c : String.valueOf(value).toCharArray()) {
                line.append(c >= ' ' && c < 127 ? String.valueOf(c) : "<" + Integer.toHexString(c) + ">");
            }
        }
        System.out.println(line);
    }

    static void fails(String label, Supplier<Object> action) {
        try {
            show(label, action.get());
        } catch (RuntimeException e) {
            show(label, e.getClass().getName());
        }
    }

    static void queries() {
        for (String s : SAMPLES) {
            show("basics", s, s.length(), s.hashCode(), s.isEmpty(), s.isBlank(), s.codePointCount(0, s.length()));
            show("search", s.indexOf('a'), s.lastIndexOf('a'), s.indexOf('a', -5), s.lastIndexOf('a', 99), s.indexOf(0x1f600),
                    s.indexOf(0x161), s.indexOf(""), s.indexOf("", 99), s.lastIndexOf(""), s.indexOf("ase", 11),
                    s.lastIndexOf("ixed"), s.contains("\u0100a"), s.startsWith("a", -1), s.endsWith("a"));
            show("derived", s.trim(), s.strip(), s.stripLeading(), s.toUpperCase(), s.toLowerCase(), s.replace('a', '\u0101'),
                    s.replace("", "-"), s.replace("\u20ac", "E"), s.repeat(2), s.substring(s.length() / 2));
            StringBuilder order = new StringBuilder();
            for (String t : SAMPLES) {
                order.append(s.compareTo(t)).append('/').append(s.compareToIgnoreCase(t)).append(' ');
            }
            show("order", order, s.equalsIgnoreCase(s.toUpperCase()), s.regionMatches(true, 2, "mIXED", 0, 5),
                    s.contentEquals(new StringBuilder(s)), new StringBuilder(s).reverse());
            byte[] utf8 = s.getBytes(StandardCharsets.UTF_8);
            byte[] latin1 = s.getBytes(StandardCharsets.ISO_8859_1);
            show("bytes", Arrays.hashCode(utf8), new String(utf8, StandardCharsets.UTF_8),
                    new String(latin1, StandardCharsets.ISO_8859_1), new String(utf8, StandardCharsets.US_ASCII));
        }
        byte[] malformed = {'a', (byte) 0xc0, (byte) 0x80, (byte) 0xe2, (byte) 0x82, 'b', (byte) 0xed, (byte) 0xa0,
            (byte) 0x80, (byte) 0xf4, (byte) 0x90, (byte) 0xf0, (byte) 0x9f};
        show("malformed", new String(malformed, StandardCharsets.UTF_8));
    }

    static void identity() {
        String built = new StringBuilder("lit").append("eral").toString();
        String narrowed = "\u20acliteral".substring(1);
        show("identity", built == "literal", built.intern() == "literal", "lit" + "eral" == "literal",
                narrowed.equals("literal"), narrowed.hashCode() == built.hashCode(), built.substring(0) == built);
        String fresh = built + built.length();
        show("interned at run time", fresh.intern() == (built + 7).intern());
        StringBuilder shrunk = new StringBuilder("a\u20acb").deleteCharAt(1);
        show("narrow again", shrunk.toString().equals("ab"), "a\u20acb".replace('\u20ac', 'x').equals("axb"));
        char[] source = {'a', 'b', 'c'};
        String copied = new String(source, 1, 2);
        source[1] = 'z';
        copied.toCharArray()[0] = 'y';
        show("immutable", copied, String.valueOf(source), new String(new int[] {0x1f600, 'k'}, 0, 2));
    }

    static void concatenation() {
        String none = null;
        Object nullText = new Object() {
            @Override
            public String toString() {
                return null;
            }
        };
        byte b = -5;
        char c = 'c';
        none += none;
        show("concatenation", none + nullText + b + c + (c + 1) + (char) (c + 1) + Long.MIN_VALUE + true + 1.5f + -0.25 + null);
        show("join", String.join("/", "a", null, ""), String.join("", List.of()),
                new StringJoiner(", ", "[", "]").add("x").add("y"), new StringJoiner("").setEmptyValue("none"));
        show("split", Arrays.toString(",a,,b,,".split(",")), Arrays.toString(",a,,b,,".split(",", -1)),
                Arrays.toString("a.b.c".split("\\.", 2)), "".split(",").length);
        StringTokenizer tokens = new StringTokenizer(" one, two;three ", " ,;");
        show("tokens", tokens.countTokens(), tokens.nextToken(), tokens.nextToken(), tokens.hasMoreTokens());
    }

    static void builders() {
        StringBuilder builder = new StringBuilder(2);
        builder.append(Integer.MIN_VALUE).append(new char[] {'p', 'q', 'r'}, 1, 2).append("abcdef", 2, 4).append((Object) null);
        show("append", builder, builder.length(), builder.indexOf("qr"), builder.lastIndexOf("4"));
        builder.insert(0, true).insert(4, '\u20ac').insert(builder.length(), 7L).replace(1, 3, "LONGER").delete(9, 20);
        show("edit", builder, builder.substring(2, 5), builder.charAt(8));
        builder.setLength(3);
        builder.setLength(5);
        builder.setCharAt(0, '\u0416');
        builder.append(builder).appendCodePoint(0x1f600).delete(11, 1000);
        show("length", builder, builder.compareTo(new StringBuilder("\u0416")));
        String snapshot = builder.toString();
        builder.setCharAt(1, '!');
        show("snapshot", snapshot, new StringBuffer("buffer").reverse().insert(2, 1.0).append('c').deleteCharAt(0));
        StringBuilder grown = new StringBuilder();
        for (int i = 0; i < 500; i++) {
            grown.append(i == 400 ? "\u0100" : i);
        }
        show("grown", grown.length(), grown.toString().hashCode());
    }

    static void failures() {
        fails("charAt", () -> "abc".charAt(3));
        fails("wide charAt", () -> "\u20acb".charAt(2));
        fails("wide charAt overflow", () -> "\u20acb".charAt(Integer.MIN_VALUE));
        fails("substring", () -> "abc".substring(2, 1));
        fails("repeat", () -> "abc".repeat(-1));
        fails("constructor", () -> new String(new char[2], 1, Integer.MAX_VALUE));
        fails("code point", () -> new StringBuilder().appendCodePoint(0x110000));
        fails("beyond the length", () -> new StringBuilder(16).append("ab").charAt(2));
        fails("insert", () -> new StringBuilder("ab").insert(3, "x"));
        fails("capacity", () -> new StringBuilder(-1));
        fails("concat", () -> "abc".concat(null));
        fails("equals", () -> "abc".equals(null) || "abc".equalsIgnoreCase(null));
    }

    public static void main(String[] args) {
        queries();
        identity();
        concatenation();
        builders();
        failures();
    }
}
