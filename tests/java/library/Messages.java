// jino: large
// jino: lint #false
import java.lang.reflect.Array;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;

/** The class and message of each exception that Jino's own part of the library throws. */
public class Messages {
    enum Colour { RED }

    static int count;

    static void show(Callable<Object> action) {
        String outcome;
        try {
            outcome = String.valueOf(action.call());
        } catch (Exception e) {
            outcome = e.toString();
        }
        System.out.println(++count + " " + outcome);
    }

    static void run(Runnable action) {
        show(() -> {
            action.run();
            return "done";
        });
    }

    static StringBuilder builder() {
        return new StringBuilder("abc");
    }

    static void strings(String s) {
        show(() -> s.charAt(5));
        show(() -> s.charAt(-1));
        show(() -> s.codePointAt(3));
        show(() -> s.codePointBefore(0));
        show(() -> s.codePointCount(2, 1));
        show(() -> s.offsetByCodePoints(4, 0));
        show(() -> s.substring(4));
        show(() -> s.substring(2, 1));
        show(() -> s.repeat(-1));
        run(() -> s.getChars(1, 4, new char[9], 0));
        run(() -> s.getChars(0, 3, new char[3], 1));
        show(() -> s.getBytes("nonsense"));
    }

    static void builders() {
        show(() -> builder().charAt(3));
        show(() -> builder().codePointAt(3));
        show(() -> builder().codePointBefore(4));
        show(() -> builder().deleteCharAt(3));
        show(() -> builder().delete(4, 9));
        show(() -> builder().replace(2, 1, "x"));
        show(() -> builder().insert(4, "x"));
        show(() -> builder().insert(-1, 'x'));
        show(() -> builder().insert(1, new char[2], 1, 2));
        show(() -> builder().insert(1, "xy", 1, 3));
        show(() -> builder().append("xy", 2, 1));
        show(() -> builder().append(new char[2], 1, 2));
        show(() -> builder().appendCodePoint(0x110000));
        show(() -> builder().substring(1, 4));
        show(() -> new StringBuilder(-1));
        run(() -> builder().setCharAt(3, 'x'));
        run(() -> builder().setLength(-1));
        run(() -> builder().getChars(0, 4, new char[9], 0));
        run(() -> builder().getChars(0, 3, new char[2], 0));
        show(() -> new StringBuffer("abc").charAt(3));
    }

    static void arrays() {
        show(() -> Array.getLength("text"));
        show(() -> Array.get(new int[1], 1));
        show(() -> Array.getInt(new long[1], 0));
        show(() -> Array.getInt(new Integer[1], 0));
        show(() -> Array.getDouble(new char[] {'a'}, 0));
        show(() -> Array.newInstance(int.class, -1));
        show(() -> Array.newInstance(void.class, 1));
        show(() -> Arrays.deepToString((Object[]) Array.newInstance(long.class, 2, 1)));
        run(() -> Array.set(new String[1], 0, 1));
        run(() -> Array.set(new int[1], 0, 1L));
        run(() -> Array.set(new float[1], 0, 'c'));
        show(() -> Arrays.copyOfRange(new String[2], 2, 1));
        show(() -> Arrays.copyOf(new String[2], -3));
    }

    public static void main(String[] args) {
        strings("abc");
        strings("ab\u0100");
        show(() -> new String(new char[2], 1, 2));
        show(() -> new String(new byte[2], -1, 2));
        show(() -> new String(new int[] {-1}, 0, 1));
        show(() -> "a\\q".translateEscapes());
        builders();
        arrays();
        show(() -> Objects.checkIndex(3, 3));
        show(() -> Objects.checkFromToIndex(2, 1, 3));
        show(() -> Objects.checkFromIndexSize(2L, 2L, 3L));
        show(() -> new ArrayList<String>().get(0));
        show(() -> Colour.valueOf("BLUE"));
        show(() -> Colour.valueOf(null));
        show(() -> Enum.valueOf((Class) String.class, "RED"));
        show(() -> String.class.cast(1));
        show(() -> String.class.asSubclass(Number.class));
        show(() -> Charset.forName("none"));
        show(() -> Charset.forName("no such"));
        show(() -> System.getProperty(""));
        Exception caused = new Exception("outer", null);
        show(() -> caused.initCause(new Error("inner")));
        run(() -> caused.addSuppressed(caused));
        run(() -> caused.addSuppressed(null));
    }
}
