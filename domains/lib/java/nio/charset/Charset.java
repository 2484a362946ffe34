package java.nio.charset;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import jino.charset.Encoding;
import jino.charset.Utf8;

/** A named mapping between text and bytes. Look-ups find the built-in charsets alone, and cache nothing. */
public abstract class Charset implements Comparable<Charset> {
    private final String name;
    private final String[] aliases;

    protected Charset(String name, String[] aliases) {
        this(name, aliases == null ? new String[0] : aliases.clone(), false);
    }

    protected Charset(String name, String[] aliases, boolean builtIn) {
        if (!builtIn) {
            checkName(name);
            for (String alias : aliases) {
                checkName(alias);
            }
        }
        this.name = name;
        this.aliases = aliases;
    }

    public static Charset defaultCharset() { return Utf8.INSTANCE; }
    public static boolean isSupported(String name) { return find(name) != null; }

    public static Charset forName(String name) {
        Charset found = find(name);
        if (found == null) {
            throw new UnsupportedCharsetException(name);
        }
        return found;
    }

    public static SortedMap<String, Charset> availableCharsets() {
        TreeMap<String, Charset> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Charset charset : Encoding.all()) {
            all.put(charset.name, charset);
        }
        return Collections.unmodifiableSortedMap(all);
    }

    private static Charset find(String name) {
        if (name == null) {
            throw new IllegalArgumentException("Null charset name");
        }
        checkName(name);
        return Encoding.find(name);
    }

    private static void checkName(String name) {
        boolean legal = !name.isEmpty();
        for (int i = 0; legal && i < name.length(); i++) {
            int c = asciiUpper(name.charAt(i));
            legal = c >= 'A' && c <= 'Z' || c >= '0' && c <= '9' || i > 0 && "-+:_.".indexOf(c) >= 0;
        }
        if (!legal) {
            throw new IllegalCharsetNameException(name);
        }
    }

    /** Whether this is the charset's name or an alias. Names are ASCII, so no Unicode case table is needed. */
    protected final boolean isCalled(String candidate) {
        boolean found = sameName(name, candidate);
        for (String alias : aliases) {
            found |= sameName(alias, candidate);
        }
        return found;
    }

    protected static boolean sameName(String known, String candidate) {
        boolean same = known.length() == candidate.length();
        for (int i = 0; same && i < known.length(); i++) {
            same = asciiUpper(known.charAt(i)) == asciiUpper(candidate.charAt(i));
        }
        return same;
    }

    private static int asciiUpper(char c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; }

    public abstract boolean contains(Charset other);

    public abstract CharsetDecoder newDecoder();

    public abstract CharsetEncoder newEncoder();

    public final String name() { return name; }
    public final Set<String> aliases() { return Set.of(aliases); }
    public String displayName() { return name; }
    public String displayName(Locale locale) { return name; }
    public final boolean isRegistered() { return !name.startsWith("X-") && !name.startsWith("x-"); }
    public boolean canEncode() { return true; }
    public final ByteBuffer encode(String text) { return encode(CharBuffer.wrap(text)); }

    public final CharBuffer decode(ByteBuffer bytes) {
        CodingErrorAction replace = CodingErrorAction.REPLACE;
        try {
            return newDecoder().onMalformedInput(replace).onUnmappableCharacter(replace).decode(bytes);
        } catch (CharacterCodingException impossible) {
            throw new AssertionError(impossible);
        }
    }

    public final ByteBuffer encode(CharBuffer chars) {
        CodingErrorAction replace = CodingErrorAction.REPLACE;
        try {
            return newEncoder().onMalformedInput(replace).onUnmappableCharacter(replace).encode(chars);
        } catch (CharacterCodingException impossible) {
            throw new AssertionError(impossible);
        }
    }

    @Override
    public final int compareTo(Charset other) { return name.compareToIgnoreCase(other.name); }

    @Override
    public final int hashCode() { return name.hashCode(); }

    @Override
    public final boolean equals(Object other) { return other instanceof Charset that && name.equals(that.name); }

    @Override
    public final String toString() { return name; }
}
