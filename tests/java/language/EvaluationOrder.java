// jino: unoptimized
/** Side effects happen left to right, and each implicit exception comes at its specified place among them. */
public class EvaluationOrder {
    static final StringBuilder TRACE = new StringBuilder();
    static int counter;

    static class Cell {
        static int shared = 5;
        int value;
        long wide;
        Cell next;

        Cell() {}

        Cell(int a, int b) {
            value = note(a * 10 + b);
        }

        int add(int a, int b) {
            return value + a + b;
        }

        static int constant() {
            return 42;
        }
    }

    static int note(int value) {
        TRACE.append(value).append(' ');
        return value;
    }

    static <T> T note(String label, T value) {
        TRACE.append(label).append(' ');
        return value;
    }

    static int fail() {
        throw new IllegalStateException();
    }

    static int next() {
        return ++counter;
    }

    static void show(String label, long result) {
        System.out.println(label + ": " + TRACE + "=> " + result);
        TRACE.setLength(0);
    }

    static void assignments() {
        int i = 2;
        show("i++ + i++ * i--", i++ + i++ * i--);
        i = i++;
        show("i = i++", i);
        i += i += i *= 2;
        show("compound chain", i);
        show("(i = 3) * i", (i = 3) * i + (i = 4));
        int[] a = {0, 1, 2, 3, 4};
        i = 0;
        a[i] = a[i = 2] = i = 4;
        show("chained elements", a[0] * 100 + a[2] * 10 + a[4]);
        i = 1;
        a[i++] += a[i++] + a[i];
        show("compound element", a[1] * 10 + i);
        int[] old = a;
        a[(a = new int[] {3, 9})[0]] = 77;
        show("array evaluated first", old[3] + a.length);
        Cell first = new Cell();
        Cell cursor = first;
        cursor.next = cursor = new Cell();
        show("linked by chain", (first.next == cursor ? 1 : 0) + (cursor.next == null ? 10 : 0));
        long[] longs = {1L << 40, 2};
        long copy = first.wide = longs[1] += longs[0]++;
        show("wide chain", copy + first.wide++ + ++first.wide + longs[0]--);
        counter = 1;
        counter += next() * 10;
        show("static read before call", counter);
        show("operands", counter - next() * next() + counter);
        show("arguments", first.add(next() * 100, counter = 7) + counter);
        int x = 1;
        int y = 2;
        x ^= y ^= x ^= y;
        show("xor swap", x * 10 + y);
        show("short circuits", (note(1) > 1 && note(2) > 0 || note(3) > 0 | note(4) > 0) ? note(5) : note(6));
        show("constructor", new Cell(note(1), note(2)).add(note(3), note(4)));
        show("dimensions", new int[note(2)][note(3)][note(0)].length);
        show("initialiser", new int[] {note(3), note(2), note(1)}[note(0)]);
        System.out.println("concatenation: " + i + i++ + (i = 9) + i + next() + counter);
    }

    @SuppressWarnings("static")
    static long faulty(int which) {
        Cell nothing = null;
        int[] none = null;
        int[] two = new int[2];
        Object[] strings = new String[1];
        switch (which) {
            case 0: return nothing.add(note(1), note(2));
            case 1: return nothing.value = note(1);
            case 2: return nothing.value += note(1);
            case 3: return none[note(1)] = note(2);
            case 4: return none[note(1)] += note(2);
            case 5: return two[note(5)] = note(2);
            case 6: return two[note(5)] += note(2);
            case 7: return none[fail()];
            case 8: return two[note(-1)] = fail();
            case 9: return note(1) / note(0) + note(2);
            case 10: return note(1) / (note(0) * fail());
            case 11: return new int[note(-1)][note(2)].length;
            case 12: return new int[note(0)][note(-2)].length;
            case 13: return (strings[note(0)] = note("value", two)) == null ? 0 : 1;
            case 14: return (strings[note(1)] = note("value", two)) == null ? 0 : 1;
            case 15: return ((Cell) note("cast", (Object) two)).add(note(1), note(2));
            case 16: return note("receiver", nothing).constant() + note("receiver", nothing).shared;
            case 17: return note(1) + nothing.value + two[note(9)];
            case 18: return note(1) + two[note(9)] + nothing.value;
            case 19: return two[0] / two[1] + none.length;
            default: return new Cell(note(1), fail()).value;
        }
    }

    static void localsInHandlers() {
        int[] data = {1, 2, 0};
        int step = 0;
        long wide = 0;
        double real = 0;
        String text = "before";
        try {
            for (int i = 0; ; i++) {
                step++;
                wide += 1L << 33;
                step += 10 / data[i];
                real += 0.5;
                text = i == 0 ? "first" : "second";
                step += 100;
            }
        } catch (ArithmeticException e) {
            show("locals in catch " + text, step + wide + (long) (real * 1000));
        }
        int index = 1;
        try {
            data[index++] = data[index++] + data[index++] + data[index++];
        } catch (ArrayIndexOutOfBoundsException e) {
            show("increments before the fault", index * 10 + data[1]);
        }
    }

    /** Loop variables that trade places need their moves made in parallel. */
    static void rotations(int rounds) {
        int a = 1;
        int b = 2;
        int c = 3;
        int last = 0;
        for (int i = 0; i < rounds; i++) {
            last = a;
            a = b;
            b = c;
            c = last;
        }
        show("rotation " + rounds, a * 1000 + b * 100 + c * 10 + last);
    }

    public static void main(String[] args) {
        assignments();
        for (int which = 0; which <= 20; which++) {
            try {
                show("fault " + which, faulty(which));
            } catch (RuntimeException e) {
                show("fault " + which + " " + e.getClass().getName(), 0);
            }
        }
        localsInHandlers();
        for (int rounds = 0; rounds < 4; rounds++) {
            rotations(rounds);
        }
    }
}
