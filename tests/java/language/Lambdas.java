import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Lambdas and method references: captures, every kind of target, adaptations, bridges and markers. */
public class Lambdas {
    interface Marker {}

    interface General<T> {
        Object make(T seed);
    }

    interface Textual {
        String make(String seed);
    }

    interface Bridged extends General<String>, Textual {}

    interface Covariant extends Supplier<Object> {
        @Override
        String get();
    }

    interface Greeter {
        String name();

        default Supplier<String> greeting(String prefix) {
            return () -> prefix + name() + suffix().get();
        }

        private Supplier<String> suffix() {
            return this::name;
        }

        static Greeter of(String name) {
            return () -> name;
        }
    }

    interface Narrow {
        double apply(byte b, char c, short s, int i, long l, float f);
    }

    interface Risky {
        int run() throws Exception;
    }

    static class Parent {
        String describe() {
            return "parent";
        }
    }

    static class Child extends Parent {
        private int count;

        Child() {}

        private Child(int count) {
            this.count = count;
        }

        @Override
        String describe() {
            return "child " + count;
        }

        private long bump() {
            return ++count;
        }

        Supplier<String> both() {
            Supplier<String> above = super::describe;
            Supplier<Part> part = Part::new;
            return () -> above.get() + " " + describe() + " " + part.get().owner();
        }

        class Part {
            int owner() {
                return count;
            }
        }
    }

    static final IntUnaryOperator FACTORIAL = n -> n < 2 ? 1 : n * Lambdas.FACTORIAL.applyAsInt(n - 1);

    static void show(String label, Object value) {
        System.out.println(label + ": " + value);
    }

    static long twice(long value) {
        return 2 * value;
    }

    static int sum(int... values) {
        int sum = values.length * 1000;
        for (int value : values) {
            sum += value;
        }
        return sum;
    }

    static float widened(int b, int c, long s, float i, double l, double f) {
        return (float) (b + c + s + i + l + f);
    }

    static <T> T same(T value) {
        return value;
    }

    static void captures() {
        byte b = (byte) "\u00f0".charAt(0);
        char c = "x".charAt(0);
        long l = twice(1L << 40);
        double d = l / 8.0;
        float f = b / 2f;
        boolean z = l > 0;
        int[] counter = {0};
        Supplier<String> all = () -> b + " " + c + " " + l + " " + (long) d + " " + (int) f + " " + z + " " + counter[0]++;
        show("captures", all.get() + " | " + all.get());
        IntSupplier[] each = new IntSupplier[3];
        for (int i = 0; i < each.length; i++) {
            int square = i * i;
            each[i] = () -> square;
        }
        show("one for each iteration", each[0].getAsInt() + " " + each[1].getAsInt() + " " + each[2].getAsInt());
        IntFunction<IntFunction<IntUnaryOperator>> curried = x -> y -> w -> x * 100 + y * 10 + w;
        show("curried", curried.apply(1).apply(2).applyAsInt(3));
        show("recursive", FACTORIAL.andThen(n -> n + 1).compose(n -> n * 2).applyAsInt(5));
        show("in default method", Greeter.of("Ada").greeting("hi ").get());
    }

    static void targets() {
        Child child = new Child(4);
        LongSupplier bound = child::bump;
        Function<Parent, String> unbound = Parent::describe;
        Supplier<Parent> constructor = Child::new;
        Function<Integer, Child> unboxingConstructor = Child::new;
        IntFunction<long[][]> arrayConstructor = long[][]::new;
        Function<int[], int[]> cloner = int[]::clone;
        Function<Greeter, String> throughInterface = Greeter::name;
        Function<Greeter, Class<?>> objectMethod = Greeter::getClass;
        show("bound", bound.getAsLong() + " " + child.both().get());
        show("unbound", unbound.apply(new Parent()) + " " + unbound.apply(child));
        show("constructors", constructor.get().describe() + " " + unboxingConstructor.apply(9).describe());
        show("arrays", arrayConstructor.apply(3).length + " " + cloner.apply(new int[] {6})[0]);
        Greeter greeter = Greeter.of("Bo");
        show("interface", throughInterface.apply(greeter) + " " + (objectMethod.apply(greeter) == greeter.getClass()));
        Consumer<Child> dropsLong = Child::bump;
        Runnable dropsObject = Child::new;
        dropsLong.accept(child);
        dropsObject.run();
        show("dropped results", child.count);
    }

    static void adaptations() {
        IntToLongFunction widening = Lambdas::twice;
        Function<Integer, Long> unboxWidenBox = Lambdas::twice;
        ToDoubleFunction<Character> fromCharacter = Lambdas::twice;
        IntFunction<Object> boxing = Lambdas::same;
        ToLongFunction<Integer> unboxedResult = Lambdas::same;
        IntBinaryOperator varargs = Lambdas::sum;
        IntSupplier noVarargs = Lambdas::sum;
        BiFunction<String, Integer, Character> charAt = String::charAt;
        Predicate<String> empty = String::isEmpty;
        Narrow narrow = Lambdas::widened;
        show("widening", widening.applyAsLong(Integer.MAX_VALUE) + " " + unboxWidenBox.apply(-4));
        show("character", (int) fromCharacter.applyAsDouble('a') + " " + charAt.apply("xyz", 1));
        show("boxing", boxing.apply(5).getClass().getName() + " " + unboxedResult.applyAsLong(-6));
        show("varargs", varargs.applyAsInt(1, 2) + " " + noVarargs.getAsInt());
        show("predicates", empty.negate().and(s -> s.length() > 1).or(empty).test("a"));
        show("narrow", (long) narrow.apply((byte) -1, '\uffff', (short) -2, 16777217, 3, 4f));
    }

    static void bridgesAndMarkers() {
        Bridged bridged = seed -> seed + "!";
        General<String> general = bridged;
        Textual textual = bridged;
        show("bridges", general.make("general") + " " + textual.make("textual"));
        Supplier<Object> covariant = (Covariant) () -> "covariant";
        show("bridge in interface", covariant.get());
        Object[] lambdas = {(Runnable & Marker) () -> {}, (Runnable & Serializable) () -> {}, (Runnable) () -> {}};
        for (Object lambda : lambdas) {
            show("markers", (lambda instanceof Marker) + " " + (lambda instanceof Serializable) + " "
                    + (lambda instanceof Runnable) + " " + (lambda.getClass() == lambdas[0].getClass()));
        }
    }

    static void fails(String label, Risky risky) {
        try {
            show(label, risky.run());
        } catch (Exception e) {
            show(label, e.getClass().getName());
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static void failures() {
        Child nobody = null;
        ToIntFunction<String> length = String::length;
        Function<Integer, Long> unboxes = Lambdas::twice;
        Function<String, Object> ignores = text -> 1;
        fails("null receiver at capture", () -> {
            LongSupplier unused = nobody::bump;
            return 0;
        });
        fails("null receiver at call", () -> length.applyAsInt(null));
        fails("null unboxed", () -> unboxes.apply(null).intValue());
        fails("wrong receiver", () -> ((ToIntFunction) length).applyAsInt(5));
        fails("wrong box", () -> ((Function) unboxes).apply(5L).hashCode());
        fails("wrong unused argument", () -> ((Function) ignores).apply(5).hashCode());
        fails("checked", () -> {
            throw new InterruptedException();
        });
    }

    public static void main(String[] args) {
        captures();
        targets();
        adaptations();
        bridgesAndMarkers();
        failures();
    }
}
