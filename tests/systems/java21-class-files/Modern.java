import java.util.List;

/** Java 21's pattern switches: every kind of label, guards that restart the search, null, and record patterns. */
public class Modern {
    sealed interface Shape permits Circle, Pair, Suit {}

    record Circle(double radius) implements Shape {}

    record Pair(Shape left, Shape right) implements Shape {}

    enum Suit implements Shape { HEARTS, SPADES { }, CLUBS }

    record Broken(int value) {
        @Override
        public int value() { throw new IllegalStateException("accessor"); }
    }

    static String object(Object value) {
        return switch (value) {
            case null -> "null";
            case Integer i when i > 10 -> "large " + i;
            case Integer i -> "small " + i;
            case String s when s.isEmpty() -> "empty";
            case CharSequence s -> "text " + s;
            case int[] numbers -> "ints " + numbers.length;
            case Broken(int inner) -> "broken " + inner;
            default -> "other";
        };
    }

    static String shape(Shape shape) {
        return switch (shape) {
            case Suit.HEARTS -> "hearts";
            case Suit.SPADES -> "spades";
            case Suit suit -> "suit " + suit;
            case Pair(Circle(double a), Circle(double b)) when a == b -> "twins " + a;
            case Pair(Shape left, var right) -> "(" + shape(left) + ", " + shape(right) + ")";
            case Circle circle -> circle.toString();
        };
    }

    static String constants(Suit suit, String word, Character letter, Integer number) {
        return switch (suit) { case SPADES -> "S"; case Suit s when s.ordinal() == 0 -> "first"; case null, default -> "-"; }
                + switch (word) { case "a", "b" -> "ab"; case String s when s.length() > 1 -> "long"; case String s -> s; }
                + switch (letter) { case 'x' -> "X"; case Character c -> "c" + c; }
                + switch (number) { case 1000 -> "k"; case Integer i when i < 0 -> "neg"; case Integer i -> "n"; };
    }

    public static void main(String[] args) {
        for (Object value : new Object[] {null, 11, 3, "", "x", new StringBuilder("y"), new int[2], 2.0, new Broken(1)}) {
            try {
                System.out.println(object(value));
            } catch (MatchException e) {
                System.out.println(e.getClass().getName() + " " + e.getCause().getMessage());
            }
        }
        Shape twins = new Pair(new Circle(1), new Circle(1));
        for (Shape shape : List.of(Suit.HEARTS, Suit.SPADES, Suit.CLUBS, twins, new Pair(twins, new Circle(2)))) {
            System.out.println(shape(shape));
        }
        System.out.println(constants(Suit.SPADES, "b", 'x', 1000));
        System.out.println(constants(Suit.HEARTS, "bb", 'y', -1));
        System.out.println(constants(null, "c", 'z', 7));
        try {
            shape(null);
        } catch (NullPointerException e) {
            System.out.println("no shape");
        }
    }
}
