// jino: unoptimized
/** Method selection. Each call site sees several receivers, so that devirtualisation cannot hide a wrong table. */
public class Dispatch {
    interface Top {
        default String who() {
            return "Top" + secret();
        }

        private String secret() {
            return "+private";
        }

        static String utility() {
            return "Top.utility";
        }
    }

    interface Left extends Top {
        @Override
        default String who() {
            return "Left>" + Top.super.who();
        }
    }

    interface Right extends Top {}

    interface Other {
        default String who() {
            return "Other";
        }
    }

    interface Abstracted extends Top {
        @Override
        String who();
    }

    static class Plain implements Top {}

    static class Diamond implements Right, Left {}

    static class Reversed implements Left, Top, Right {}

    static class MoreSpecific extends Plain implements Left {}

    static class LessSpecific extends Diamond implements Top {}

    static class Unrelated {
        public String who() {
            return "Unrelated";
        }
    }

    static class ClassWins extends Unrelated implements Left, Abstracted {}

    static class Both implements Left, Other {
        @Override
        public String who() {
            return Left.super.who() + "&" + Other.super.who();
        }
    }

    abstract static class Partial implements Abstracted {
        String twice() {
            return who() + who();
        }
    }

    static class Complete extends Partial {
        @Override
        public String who() {
            return "Complete";
        }
    }

    static class SuperToDefault extends MoreSpecific {
        @Override
        public String who() {
            return "super:" + super.who();
        }
    }

    static void defaults() {
        Top[] tops = {new Plain(), new Diamond(), new Reversed(), new MoreSpecific(), new LessSpecific(),
            new ClassWins(), new Both(), new Complete(), new SuperToDefault(), new Right() {}, (Abstracted) () -> "lambda"};
        for (Top top : tops) {
            String line = top.who();
            if (top instanceof Plain plain) {
                line += " as class " + plain.who();
            }
            if (top instanceof Right right) {
                line += " as Right " + right.who();
            }
            if (top instanceof Partial partial) {
                line += " as Partial " + partial.twice();
            }
            System.out.println(line);
        }
        for (Other other : new Other[] {new Both(), new Other() {}}) {
            System.out.println(other.who() + " " + Top.utility());
        }
    }

    static class Animal {
        String name = "animal";
        final String atBirth = describe();

        static String kind() {
            return "Animal.kind";
        }

        private String own() {
            return "Animal.own";
        }

        String describe() {
            return name;
        }

        Animal self() {
            return this;
        }

        String onlyThroughSuper() {
            return "Animal.onlyThroughSuper";
        }
    }

    static class Bird extends Animal {
        String name = "bird";
        int wings = 2;

        static String kind() {
            return "Bird.kind";
        }

        String own() {
            return "Bird.own";
        }

        @Override
        String describe() {
            return name + "/" + super.name + "/" + wings;
        }

        @Override
        Bird self() {
            return this;
        }
    }

    static class Gap extends Bird {}

    static class Owl extends Gap {
        @Override
        String describe() {
            return "owl " + super.describe();
        }

        @Override
        String onlyThroughSuper() {
            return "Owl>" + super.onlyThroughSuper();
        }

        class Wing {
            String reach() {
                return Owl.super.describe() + " " + ((Animal) Owl.this).own();
            }
        }
    }

    @SuppressWarnings("static")
    static void classes() {
        for (Animal animal : new Animal[] {new Animal(), new Bird(), new Gap(), new Owl()}) {
            System.out.println(animal.atBirth + " | " + animal.self().describe() + " | " + animal.name + " "
                    + animal.own() + " " + animal.kind());
        }
        System.out.println(new Owl().new Wing().reach() + " " + new Owl().onlyThroughSuper() + " " + Owl.kind());
    }

    interface Sink<T> {
        String take(T value);
    }

    static class TextTaker {
        public String take(String value) {
            return "text " + value;
        }
    }

    static class InheritedBridge extends TextTaker implements Sink<String> {}

    static class Bounded<T extends CharSequence> implements Sink<T> {
        @Override
        public String take(T value) {
            return "length " + value.length();
        }
    }

    static class Narrowed extends Bounded<StringBuilder> {
        @Override
        public String take(StringBuilder value) {
            return "builder " + super.take(value);
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static void bridges() {
        for (Sink sink : new Sink[] {new InheritedBridge(), new Bounded<>(), new Narrowed()}) {
            for (Object value : new Object[] {"abc", new StringBuilder("de"), new int[0]}) {
                try {
                    System.out.println(sink.take(value));
                } catch (ClassCastException e) {
                    System.out.println("bridge refuses");
                }
            }
        }
    }

    interface Keyed {
        @Override
        boolean equals(Object other);

        @Override
        int hashCode();

        @Override
        String toString();
    }

    static class Identity implements Keyed {}

    static class Valued implements Keyed {
        @Override
        public boolean equals(Object other) {
            return other instanceof Valued;
        }

        @Override
        public int hashCode() {
            return 0xbeef;
        }
    }

    static void objectMethods() {
        for (Keyed keyed : new Keyed[] {new Identity(), new Valued()}) {
            String expected = keyed.getClass().getName() + "@" + Integer.toHexString(keyed.hashCode());
            System.out.println("through interface " + keyed.equals(keyed) + " " + keyed.equals(new Valued()) + " "
                    + keyed.toString().equals(expected));
        }
        Object array = new int[1];
        System.out.println("on array " + array.equals(array) + " " + (array.hashCode() == System.identityHashCode(array))
                + " " + array.toString().startsWith("[I@") + " " + new Valued());
    }

    private int hidden = 1;

    class Inner {
        private int hidden = 20;

        class Innermost {
            private Innermost() {
                Dispatch.this.hidden++;
            }

            private int sum() {
                return hidden++ + Dispatch.this.hidden;
            }
        }
    }

    static void nesting(int captured) {
        Dispatch outer = new Dispatch();
        Inner inner = outer.new Inner();
        System.out.println("nestmates " + inner.new Innermost().sum() + " " + inner.hidden + " " + outer.hidden);
        long wide = 1L << 40;
        class Local extends Animal {
            @Override
            String describe() {
                return "captured " + captured + " " + wide;
            }
        }
        System.out.println(new Local().atBirth + " | " + new Local() {
            {
                name = "anonymous";
            }
        }.name);
    }

    public static void main(String[] args) {
        defaults();
        classes();
        bridges();
        objectMethods();
        nesting(7);
    }
}
