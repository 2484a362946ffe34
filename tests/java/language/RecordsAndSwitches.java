/** Records, enums, sealed types, patterns and every kind of switch. */
public class RecordsAndSwitches {
    sealed interface Term permits Number, Sum, Product, Unit {}

    record Number(int value) implements Term {}

    record Sum(Term left, Term right) implements Term {}

    record Product(Term left, Term right) implements Term {}

    enum Unit implements Term { ONE }

    record Empty() {}

    record Mixed(boolean z, byte b, char c, short s, int i, long l, String text) {}

    record Reals(float f, double d) {}

    record Holder<T>(T value, int[] array) {}

    record Range(int low, int high) implements Comparable<Range> {
        static int made;

        Range {
            if (low > high) {
                throw new IllegalArgumentException(low + " > " + high);
            }
            high++;
            made++;
        }

        Range(int only) {
            this(only, only);
        }

        @Override
        public int low() {
            return -low;
        }

        @Override
        public int compareTo(Range other) {
            return high - other.high;
        }
    }

    enum Operator {
        ADD("+") {
            @Override
            int apply(int a, int b) {
                return a + b;
            }
        },
        MULTIPLY("*") {
            @Override
            int apply(int a, int b) {
                return a * b;
            }

            @Override
            public String toString() {
                return "times";
            }
        },
        FIRST("<");

        final String symbol;
        int uses;

        Operator(String symbol) {
            this.symbol = symbol;
        }

        int apply(int a, int b) {
            return a;
        }
    }

    enum None {}

    static void show(String label, Object value) {
        System.out.println(label + ": " + value);
    }

    static int evaluate(Term term) {
        if (term instanceof Number number && number.value() >= 0) {
            return number.value();
        } else if (term instanceof Sum sum) {
            return evaluate(sum.left()) + evaluate(sum.right());
        } else if (!(term instanceof Product product)) {
            return term == Unit.ONE ? 1 : 0;
        } else {
            return evaluate(product.left()) * evaluate(product.right());
        }
    }

    static Term term() {
        return new Product(new Sum(new Number(2), Unit.ONE), new Sum(new Number(-1), new Number(5)));
    }

    static void records() {
        show("term", term() + " = " + evaluate(term()) + " " + term().equals(term()));
        show("other type", new Sum(null, null).equals(new Product(null, null)) + " " + new Sum(null, null));
        show("empty", new Empty() + " " + new Empty().equals(new Empty()) + " " + new Empty().hashCode());
        Mixed mixed = new Mixed(true, (byte) -1, 'q', (short) -2, 3, -4L << 33, "five");
        show("mixed", mixed + " " + mixed.hashCode() + " " + mixed.equals(null));
        show("differs", mixed.equals(new Mixed(true, (byte) -1, 'q', (short) -2, 3, -4L << 34, "five")));
        show("NaN", new Reals(Float.NaN, Double.NaN).equals(new Reals(Float.NaN, Double.NaN)));
        show("zeros", new Reals(0f, 0).equals(new Reals(-0f, 0)) + " " + new Reals(0f, 0).equals(new Reals(0f, -0.0)));
        show("real hash", new Reals(1.5f, -2.25).hashCode());
        int[] array = {1};
        Holder<String> holder = new Holder<>("a", array);
        show("components", holder.equals(new Holder<>(new String("a"), array)) + " "
                + holder.equals(new Holder<>("a", array.clone())) + " " + new Holder<>(null, null).hashCode());
        Comparable<Range> range = new Range(3);
        show("compact", range + " " + ((Range) range).low() + " " + range.compareTo(new Range(0, 9)));
        try {
            new Range(2, 1);
        } catch (IllegalArgumentException e) {
            show("refused", e.getMessage() + " " + Range.made + " " + ((Object) range instanceof Record));
        }
        record Local(char letter) {}
        show("local", new Local('z'));
    }

    static void enums() {
        for (Operator operator : Operator.values()) {
            operator.uses += operator.apply(6, 7);
            String kind = switch (operator) {
                case ADD, MULTIPLY -> "arithmetic";
                case FIRST -> "choice";
            };
            show(operator.name(), operator + operator.symbol + operator.ordinal() + " " + operator.uses + " " + kind + " "
                    + operator.compareTo(Operator.MULTIPLY) + " " + operator.getClass().getName() + " "
                    + operator.getDeclaringClass().getSimpleName());
        }
        Operator.values()[0] = null;
        show("values are copied", Operator.values()[0] + " " + None.values().length);
        show("valueOf", Operator.valueOf("MULTIPLY").uses + " " + Enum.valueOf(Unit.class, "ONE"));
        for (String name : new String[] {"times", null}) {
            try {
                Operator.valueOf(name);
            } catch (RuntimeException e) {
                show("valueOf " + name, e);
            }
        }
    }

    @SuppressWarnings("fallthrough")
    static int dense(int key) {
        int result = 0;
        switch (key) {
            case -2: result += 1;
            case -1: result += 2;
                break;
            default: result += 4;
            case 1: result += 8;
            case 2:
            case 4: result += 16;
        }
        return result;
    }

    static int sparse(int key) {
        return switch (key) {
            case Integer.MIN_VALUE -> 1;
            case -1000 -> 2;
            case 0, 65536 -> 3;
            case Integer.MAX_VALUE -> 4;
            default -> 0;
        };
    }

    static int topmost(int key) {
        switch (key) {
            case Integer.MAX_VALUE - 2: return 1;
            case Integer.MAX_VALUE - 1: return 2;
            case Integer.MAX_VALUE: return 3;
            default: return 0;
        }
    }

    static int narrow(int key) {
        int fromByte = switch ((byte) key) {
            case -1 -> 1;
            case 0 -> 2;
            default -> 0;
        };
        return 10 * fromByte + switch (Character.valueOf((char) key)) {
            case '\uffff' -> 1;
            case '\0' -> 2;
            default -> 0;
        };
    }

    /** "Aa" and "BB" share a hash code. */
    static int text(String key) {
        return 100 + switch (key) {
            case "Aa" -> 1;
            case "BB" -> 2;
            case "", "\u20ac" -> 3;
            default -> {
                try {
                    yield 10 / (key.length() - 2);
                } catch (ArithmeticException e) {
                    yield -1;
                }
            }
        };
    }

    static void switches() {
        int[] keys = {Integer.MIN_VALUE, -1000, -2, -1, 0, 1, 3, 4, 255, 65536, Integer.MAX_VALUE - 1, Integer.MAX_VALUE};
        for (int key : keys) {
            show("key " + key, dense(key) + " " + sparse(key) + " " + topmost(key) + " " + narrow(key));
        }
        for (String key : new String[] {"Aa", "BB", "C#", "", "\u20ac", "long", null}) {
            try {
                show("text " + key, text(key));
            } catch (NullPointerException e) {
                show("text", "null is refused");
            }
        }
        StringBuilder path = new StringBuilder();
        rows:
        for (int row = 0; ; row++) {
            int column = 0;
            do {
                switch ((row + column) % 5) {
                    case 1: continue;
                    case 3: continue rows;
                    case 4:
                        if (row > 5) {
                            break rows;
                        }
                        break;
                    default: path.append('-');
                }
                path.append(row).append(column);
            } while (++column < 3);
        }
        show("labels", path);
    }

    public static void main(String[] args) {
        records();
        enums();
        switches();
    }
}
