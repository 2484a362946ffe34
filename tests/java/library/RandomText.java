// jino: large
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Strings, builders and charsets on seeded random text. Each operation's results are folded into one hash. */
public class RandomText {
    static final String[] ALPHABETS = {
        "ab,", "aA ,\n\r\t", "aZ\u00e9\u00c9\u00df\u00b5\u00ff\u00d7\u00f7 ", "a\u0100\u0101\u0130\u0149\u1f85\ufb03\u2003 ",
        "a\ud801\udc00\udc28\ud83d\ude00\u20ac", "\u03a3\u03c3a ",
    };
    static final String[] CHARSETS = {
        "utf8", "latin1", "US-ASCII", "UTF-16", "UTF-16BE", "utf-16le", "UnicodeLittle", "Cp1252", "ISO-8859-15",
    };
    static final byte[] BYTES = {0x41, 0, -0x80, -0x70, -0x60, -0x5c,
        -0x41, -0x40, -0x3e, -0x20, -0x13, -0x10, -0x0c, -0x28, -0x24, -2, -1};

    static final Random random = new Random(7);
    static final Map<String, Integer> hashes = new TreeMap<>();

    static void note(String operation, Object... results) {
        hashes.merge(operation, Arrays.deepHashCode(results), (old, fresh) -> 31 * old + fresh);
    }

    static String text(String alphabet, int longest) {
        char[] chars = new char[random.nextInt(longest + 1)];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = alphabet.charAt(random.nextInt(alphabet.length()));
        }
        return new String(chars);
    }

    static void strings(String s, String t) {
        int at = random.nextInt(12) - 2;
        int point = t.isEmpty() ? -1 : t.codePointAt(0);
        boolean latin1 = s.chars().allMatch(c -> c < 256);
        note("search", s.indexOf(t, at), s.lastIndexOf(t, at), s.indexOf(point, at), s.lastIndexOf(point, at),
                s.startsWith(t, at), s.endsWith(t), s.regionMatches(at, t, 0, t.length()));
        note("order", s.compareTo(t), s.equals(t), s.equalsIgnoreCase(s.toLowerCase()), s.contentEquals(t));
        note("upper", s.toUpperCase(), latin1 && s.toUpperCase() == s);
        note("lower", s.toLowerCase(), latin1 && s.toLowerCase() == s);
        note("replace", s.replace(t, "\u0100"), s.replace('a', '\u00e9'), s.replace('\u0100', 'b'), s.concat(t));
        note("split", s.split(","), s.split("a", at), s.split("\\,", -1), s.split("[a ]", at));
        note("lines", s.lines().toList(), s.indent(at - 3), s.stripIndent(), s.strip(), s.trim(), s.isBlank());
        note("points", s.codePoints().toArray(), s.chars().sum(), s.codePointCount(0, s.length()));
    }

    static void edit(StringBuilder builder, String s) {
        int start = random.nextInt(builder.length() + 1);
        int end = start + random.nextInt(9);
        switch (random.nextInt(9)) {
            case 0 -> builder.append(s).append(random.nextInt());
            case 1 -> builder.insert(start, s.toCharArray());
            case 2 -> builder.replace(start, end, s);
            case 3 -> builder.delete(start, end);
            case 4 -> builder.reverse();
            case 5 -> builder.setLength(end);
            case 6 -> builder.append(builder, 0, Math.min(start, 9)).append(random.nextLong());
            case 7 -> builder.insert(start, new StringBuffer(s));
            default -> builder.append(s.toCharArray()).appendCodePoint(end * 99);
        }
        note("builder", builder.toString(), builder.indexOf(s, start), builder.lastIndexOf(s), builder.substring(0, 0));
    }

    static void bytes(String s, Charset charset) throws IOException {
        byte[] junk = new byte[random.nextInt(9)];
        for (int i = 0; i < junk.length; i++) {
            junk[i] = BYTES[random.nextInt(BYTES.length)];
        }
        note("encode " + charset, s.getBytes(charset), s.getBytes(), charset.encode(s), charset.newEncoder().canEncode(s));
        note("decode " + charset, new String(junk, charset), charset.decode(ByteBuffer.wrap(junk)).toString());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Writer writer = new OutputStreamWriter(out, charset)) {
            for (char c : s.repeat(9).toCharArray()) {
                writer.write(c);
            }
        }
        out.write(junk);
        StringWriter back = new StringWriter();
        try (Reader reader = new InputStreamReader(new ByteArrayInputStream(out.toByteArray()), charset)) {
            reader.transferTo(back);
        }
        note("stream " + charset, out.toByteArray(), back.toString());
    }

    public static void main(String[] args) throws IOException {
        for (int round = 0; round < 90; round++) {
            String alphabet = ALPHABETS[round % ALPHABETS.length];
            StringBuilder builder = new StringBuilder();
            for (int i = 0; i < 12; i++) {
                String s = text(alphabet, 9);
                strings(s, text(alphabet, 2));
                edit(builder, s);
                bytes(s, Charset.forName(CHARSETS[i % CHARSETS.length]));
            }
        }
        hashes.forEach((operation, hash) -> System.out.println(operation + " " + hash));
    }
}
