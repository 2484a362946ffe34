// jino: heap "coffeebreak" size="16KiB"
// jino: heap "coffeebreak" size="16KiB" implementation="c"
// jino: heap "coffeebreak" size="16KiB" implementation="domain-zero"
// jino: gc-stress
// jino: unoptimized
/** Objects whose only reference is in an awkward place, while a collection runs at every safepoint. */
public class Roots {
    static final int ZERO = System.nanoTime() == Long.MIN_VALUE ? 1 : 0;

    static class Box implements Cloneable {
        final int value;
        Box next;

        Box(int value) {
            this.value = value;
        }

        Box(Box first, Box second) {
            churn();
            next = first;
            value = second.value;
            churn();
        }

        int plus(Box other) {
            churn();
            return value + other.value;
        }

        Box copy() throws CloneNotSupportedException {
            return (Box) clone();
        }
    }

    /** References and primitives on both levels of a hierarchy, with primitives that look like addresses. */
    static class Wider extends Box {
        long pattern = 0x2000000820000010L;
        Box extra = box(71);
        byte small = 3;
        Object last = new long[] {pattern};

        Wider() {
            super(70);
        }
    }

    @SuppressWarnings("serial")
    static class Flying extends RuntimeException {
        final Box cargo;

        Flying(Box cargo) {
            super("flying " + cargo.value);
            this.cargo = cargo;
        }
    }

    static class Lazy {
        static Box held = box(ZERO + 5);

        static int take(Box box) {
            return box.value + held.value;
        }
    }

    /** Could be built before the program runs, and still comes to point into the heap. */
    static class Prebuilt {
        static final Box BOX = new Box(1);
        static final Object[][] SLOTS = {new Object[2], {"constant"}};
    }

    interface Source {
        Box get();
    }

    static Object sink;
    static Box onlyStatic;

    /** A box that is really on the heap, and that nothing else refers to. */
    static Box box(int value) {
        sink = new Box(value);
        Box box = (Box) sink;
        sink = null;
        return box;
    }

    static int churn() {
        for (int i = 0; i < 2; i++) {
            box(-1);
            sink = new int[] {-1, -1, -1 + ZERO};
        }
        return ZERO;
    }

    static void show(String label, long value) {
        System.out.print(label);
        System.out.print(' ');
        System.out.println(value);
    }

    static int many(Box a, long pad, Box b, Box c, double more, Box d, Box e, Box f) {
        churn();
        return a.value + b.value * 10 + c.value * 100 + d.value * 1000 + e.value * 10000 + f.value * 100000;
    }

    static int recurse(int depth) {
        Box mine = box(depth);
        return depth == 0 ? churn() : recurse(depth - 1) * 3 + mine.value;
    }

    static void localsAndOperands() throws CloneNotSupportedException {
        Box local = box(1);
        churn();
        show("local", local.value);
        show("arguments", many(box(1), churn(), box(2), box(3), churn(), box(4), box(5), box(6)));
        show("receiver", box(10).plus(box(20 + churn())));
        Box built = new Box(new Box(box(1), box(2)), box(3));
        show("under construction", built.value * 100 + built.next.value * 10 + built.next.next.value);
        Box[] elements = {box(1), box(2), box(3)};
        elements[churn()].next = box(4);
        show("initialiser", elements[0].next.value * 10 + elements[2].value);
        show("recursion", recurse(12));
        show("across a class initialiser", Lazy.take(box(30)));
        Box merged = ZERO == 0 ? box(7) : Prebuilt.BOX;
        for (int i = 0; i < 3; i++) {
            Box previous = merged;
            merged = box(merged.value + 1);
            merged.next = i == 1 ? null : previous;
        }
        show("loop variable", merged.value * 100 + merged.next.value);
        int sum = 0;
        for (int element : (int[]) (sink = new int[] {1, 2, 3 + ZERO})) {
            sum = sum * 10 + element + churn();
        }
        show("array being walked", sum);
        Box[][][] cube = new Box[2][3][2 + ZERO];
        cube[1][2][1] = box(8);
        Box[] cloned = cube[1][2].clone();
        show("ranks", cube[0][0].length * 10 + cloned[1].value);
        Wider wider = (Wider) new Wider().copy();
        wider.next = box(72);
        churn();
        show("clone", wider.extra.value + wider.next.value + wider.small + ((long[]) wider.last)[0]);
        System.out.println("concatenation " + box(1).value + String.valueOf(box(2).value) + churn() + "x".repeat(2 + ZERO));
    }

    static void throwThrough(int depth) {
        try {
            if (depth == 0) {
                throw new Flying(box(40));
            }
            throwThrough(depth - 1);
        } finally {
            churn();
        }
    }

    static Box returnThroughFinally() {
        try {
            return box(50);
        } finally {
            churn();
        }
    }

    static void exceptions() {
        Box onlyForHandler = box(41);
        try {
            throwThrough(3 + ZERO);
        } catch (Flying e) {
            churn();
            show(e.getMessage(), e.cargo.value + onlyForHandler.value);
        }
        Box acrossImplicit = box(42);
        try {
            show("not reached", 1 / ZERO);
        } catch (ArithmeticException e) {
            churn();
            show(e.getMessage(), acrossImplicit.value);
        }
        show("pending return", returnThroughFinally().value);
    }

    static void holders() {
        Box localHolder = new Box(0);
        Box[] localArray = new Box[2];
        localHolder.next = box(60);
        localArray[1 + ZERO] = box(61);
        show("in local objects", localHolder.plus(localHolder) + localHolder.next.value + localArray[1].value);
        Box captured = box(62);
        Source source = ZERO == 0 ? () -> captured : () -> null;
        onlyStatic = box(63);
        Prebuilt.BOX.next = box(64);
        Prebuilt.SLOTS[0][1] = box(65);
        System.arraycopy(new Object[] {box(66)}, 0, Prebuilt.SLOTS[1], 0, 1);
        int hash = onlyStatic.hashCode();
        churn();
        show("captured", source.get().value);
        show("static", onlyStatic.value + hash - onlyStatic.hashCode());
        show("in prebuilt objects", Prebuilt.BOX.next.value * 10000 + ((Box) Prebuilt.SLOTS[0][1]).value * 100
                + ((Box) Prebuilt.SLOTS[1][0]).value);
    }

    public static void main(String[] args) throws CloneNotSupportedException {
        localsAndOperands();
        exceptions();
        holders();
    }
}
