// jino: lint #false
// jino: large
import java.io.Serializable;
import java.util.function.*;

/** The corners of what the translator binds at build time: lambdas, concatenation, records, assertions, class names. */
public class Bootstraps {
    interface Marker {}

    interface Wide { Object get(String text); }

    interface Narrow<T> { CharSequence get(T text); }

    interface Both extends Wide, Narrow<String> { }

    interface Letters { double of(Character letter); }

    static class Factory {
        static Reentrant make() { return () -> "made"; }
    }

    /** Its initialiser comes by the call site that is initialising it. */
    interface Reentrant {
        Reentrant FIRST = Factory.make();

        String name();

        default String twice() { return name() + FIRST.name(); }
    }

    record Everything(boolean z, byte b, char c, short s, int i, long j, float f, double d, String text, Empty empty) {}

    record Empty() {}

    static class Silent {
        @Override
        public String toString() { return null; }
    }

    static class Early {
        static { Late.check(); }
    }

    static class Late extends Early {
        static void check() {
            boolean enabled = false;
            assert enabled = true;
            System.out.println("assertions " + enabled);
        }
    }

    static class Named {
        static { System.out.println("Named is initialised"); }
    }

    static <T> T identity(T value) { return value; }

    static String widened(long a, float b, double c) { return a + " " + b + " " + c; }

    interface Mixed { Object of(byte a, Long b, Float c); }

    static void attempt(Runnable action) {
        try {
            action.run();
            System.out.println("completed");
        } catch (RuntimeException e) {
            System.out.println(e.getClass().getName());
        }
    }

    static void lambdas() {
        Both both = text -> text + "!";
        System.out.println(((Wide) both).get("a") + " " + ((Narrow<String>) both).get("b"));
        Object marked = (Runnable & Marker & Serializable) () -> { };
        System.out.println((marked instanceof Marker) + " " + (marked instanceof Serializable) + " " + (both instanceof Marker));
        Letters letters = Math::sqrt;
        Mixed mixed = Bootstraps::widened;
        ToLongFunction<Integer> unboxing = Bootstraps::identity;
        IntFunction<Object> boxing = Bootstraps::identity;
        IntSupplier letter = "A".chars().iterator()::next;
        Consumer<String> dropping = Long::parseLong;
        dropping.accept("1");
        System.out.println(letters.of('@') + " " + mixed.of((byte) -1, 2L, 0.5f) + " " + unboxing.applyAsLong(-7));
        System.out.println((boxing.apply(5) == boxing.apply(5)) + " " + letter.getAsInt());
        attempt(() -> letters.of(null));
        attempt(() -> ((ToLongFunction) unboxing).applyAsLong("text"));
        attempt(() -> ((Narrow) both).get(1));
        attempt(() -> ((Function<String, Integer>) String::length).apply(null));
        System.out.println(Factory.make().twice() + " " + (Factory.make() == Reentrant.FIRST));
    }

    static void concatenation(Object nothing, char high) {
        String tags = "\1" + nothing + "\2" + high + "\udc00\0" + (byte) high + new Silent() + 1e10f + (high > 0);
        System.out.println(tags.length() + " " + tags.hashCode() + " " + tags.codePointCount(0, tags.length()));
        String same = "same";
        System.out.println((same + "" == same) + " " + (same + "").equals(same));
    }

    static void records() {
        Everything a = new Everything(true, (byte) -1, 'é', (short) -2, 3, 1L << 40, Float.NaN, 0.0, null, new Empty());
        Everything b = new Everything(true, (byte) -1, 'é', (short) -2, 3, 1L << 40, Float.NaN, 0.0, null, new Empty());
        Everything c = new Everything(true, (byte) -1, 'é', (short) -2, 3, 1L << 40, Float.NaN, -0.0, null, new Empty());
        Everything d = new Everything(true, (byte) -1, 'é', (short) -2, 3, 1L << 40, Float.NaN, 0.0, "", new Empty());
        System.out.println(a + " " + a.hashCode() + " " + c.hashCode());
        System.out.println(a.equals(b) + " " + a.equals(c) + " " + a.equals(d) + " " + d.equals(a) + " " + a.equals(null));
    }

    public static void main(String[] args) throws ClassNotFoundException {
        lambdas();
        concatenation(null, '\ud800');
        records();
        Late.check();
        System.out.println(Named.class.getName());
        System.out.println(Class.forName("Bootstraps$Named") == Named.class);
        System.out.println(Class.forName("[[Ljava.lang.String;").getSimpleName());
    }
}
