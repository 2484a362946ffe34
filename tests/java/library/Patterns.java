// jino: large
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Regular expressions, directly and through String. */
public class Patterns {
    static final Pattern SENTENCE = Pattern.compile("\\$(?<kind>[A-Z]{5}),(\\d+)(?:\\.(\\d*))?\\*(\\p{XDigit}{2})");

    static void find(String regex, int flags, String text) {
        StringBuilder line = new StringBuilder(regex).append(" =>");
        Matcher matcher = Pattern.compile(regex, flags).matcher(text);
        while (matcher.find()) {
            line.append(' ').append(matcher.start()).append('-').append(matcher.end());
            for (int group = 1; group <= matcher.groupCount(); group++) {
                line.append('(').append(matcher.group(group)).append(')');
            }
        }
        System.out.println(line);
    }

    public static void main(String[] args) {
        System.out.println("a\u03b2".replaceAll("\\p{InGreek}", "b"));
        find("a*", 0, "baaac");
        find("<(.+)>|<(.+?)>", 0, "<a><b>");
        find("<(.+?)>", 0, "<a><b>");
        find("a++a|b{2,3}", 0, "aaa bbbbbbb");
        find("\\b(\\w+) \\1\\b", Pattern.CASE_INSENSITIVE, "it is Is the the then");
        find("(?<=\\$)\\d+(?!%)", 0, "$12% $345 67");
        find("^\\s*([a-z&&[^aeiou]]+)$", Pattern.MULTILINE, "rhythm\n  sky\r\nsea");
        find("x.y # comment", Pattern.DOTALL | Pattern.COMMENTS, "x\ny x\ud83d\ude00y");
        find("\\p{Lu}\\p{L}+", 0, "\u00c9cole de \u0416\u0443\u043a");
        find("(a|ab)(c|bcd)*(d*)", 0, "abcd");
        find(Pattern.quote("1+1"), 0, "11 1+1");

        for (String text : new String[] {"$GPGGA,1235.19*4F", "$GPRMC,7*0a", "$GPS,1*00"}) {
            Matcher matcher = SENTENCE.matcher(text);
            System.out.println(matcher.matches() ? matcher.group("kind") + " " + matcher.group(3) : "no match");
        }
        System.out.println("2024-02-29".replaceAll("(\\d+)-(\\d+)-(?<day>\\d+)", "${day}.$2.$1 \\$"));
        System.out.println("a1b22".replaceFirst("\\d+", "#") + " " + "abc".matches("[a-c]{3}"));
        System.out.println(Pattern.compile("\\d+").matcher("3 and 40").replaceAll(match -> "" + match.group().length()));
        System.out.println(Arrays.toString(" a ,b;  c;;".split("\\s*[,;]\\s*")) + Arrays.toString("abc".split("")));
        try {
            Pattern.compile("a(b[c");
        } catch (PatternSyntaxException e) {
            System.out.println(e.getDescription() + " at " + e.getIndex());
        }
        try {
            SENTENCE.matcher("").group();
        } catch (IllegalStateException e) {
            System.out.println(e);
        }
    }
}
