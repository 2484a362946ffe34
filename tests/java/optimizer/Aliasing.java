/** Loads that may not be reused and stores that may not be dropped, across aliases, calls and exceptions. */
public class Aliasing {
    static final boolean YES = System.nanoTime() != Long.MIN_VALUE;

    static class Cell {
        int value;
        Cell next;
        int[] array;

        void poke() {}
    }

    static class Poking extends Cell {
        @Override
        void poke() {
            value += 100;
        }
    }

    static class Hiding extends Cell {
        int value;
    }

    static class Published {
        static Published last;
        final int late;
        final int seenEarly;

        Published(int value) {
            last = this;
            seenEarly = peek();
            late = value;
            counter = seenEarly * 100 + peek();
        }

        static int peek() {
            return last.late;
        }
    }

    static class Meddles {
        static int touched = counter += 1000;
    }

    static int counter;

    static void show(String label, long value) {
        System.out.println(label + ": " + value);
    }

    static int fields(Cell a, Cell b) {
        a.value = 1;
        b.value = 2;
        int first = a.value;
        a.value = 3;
        return first * 100 + b.value * 10 + a.value;
    }

    static int elements(int[] a, int[] b, int i, int j) {
        a[i] = 1;
        b[j] = 2;
        return a[i] * 10 + b[j];
    }

    static void smear(int[] target, int[] source) {
        for (int i = 1; i < target.length; i++) {
            target[i] = source[i - 1] + source[0] + target[0]++;
        }
    }

    static int sumWhileShrinking(Cell limit, Cell other) {
        int sum = 0;
        for (int i = 0; i < limit.value; i++) {
            sum += limit.value;
            other.value--;
        }
        return sum;
    }

    static void aliases() {
        Cell a = new Cell();
        Cell b = YES ? a : new Cell();
        show("same object", fields(a, b));
        show("two objects", fields(a, new Poking()));
        Hiding hiding = new Hiding();
        hiding.value = 9;
        show("hidden field", fields(hiding, hiding) * 10 + hiding.value);
        int[] ints = {1, 2, 3, 4, 5};
        int[] same = YES ? ints : new int[5];
        show("same element", elements(ints, same, 1, YES ? 1 : 2));
        show("other element", elements(ints, same, 1, YES ? 2 : 1));
        smear(ints, same);
        show("overlapping loop", ints[4]);
        a.value = 10;
        show("limit changes", sumWhileShrinking(a, b));
        String[] strings = {"a"};
        Object[] objects = YES ? strings : new Object[1];
        int before = strings[0].length();
        objects[0] = "longer";
        show("covariant alias", before * 10 + strings[0].length());
        int[][] rows = {ints, same};
        rows[0][0] = 1;
        rows[1][0] = 2;
        show("shared row", rows[0][0]);
        a.next = b;
        a.next.next = new Cell();
        a.next.value = 55;
        show("path changes", a.value * 100 + a.next.value);
        byte[] bytes = new byte[1];
        bytes[0] = (byte) (YES ? 200 : 1);
        bytes[0] += 300;
        show("forwarded narrow store", bytes[0]);
    }

    static void bumpDeep(int depth, Cell cell) {
        if (depth == 0) {
            cell.array[0]++;
            counter++;
        } else {
            bumpDeep(depth - 1, cell);
        }
    }

    static int observe(int depth, Cell cell) {
        return depth == 0 ? cell.value : observe(depth - 1, cell);
    }

    static void calls() {
        for (Cell cell : new Cell[] {new Cell(), new Poking()}) {
            cell.value = 1;
            cell.poke();
            show("virtual call", cell.value);
        }
        Cell cell = new Cell();
        int[] array = {1, 2};
        cell.array = array;
        counter = 5;
        bumpDeep(3, cell);
        show("recursive call", array[0] * 10 + counter);
        cell.value = 1;
        int seen = observe(2, cell);
        cell.value = 2;
        show("store read by a call", seen * 10 + observe(2, cell));
        array[0] = 7;
        System.arraycopy(array, 0, cell.array, 1, 1);
        int[] copy = array.clone();
        array[0] = 8;
        show("bulk copies", array[1] * 100 + copy[0] * 10 + array[0]);
        counter = 1;
        int touched = Meddles.touched;
        show("class initialiser", counter + touched);
        Object noisy = new Object() {
            @Override
            public String toString() {
                counter = -1;
                return "";
            }
        };
        counter = 3;
        String.valueOf(noisy);
        show("call back from the library", counter);
        new Published(7);
        show("final field before its store", counter);
    }

    static void storeThenFail(Cell cell, int[] array, int divisor) {
        cell.value = 1;
        counter = 1;
        array[0] = 1;
        cell.value = 2;
        counter = 2 / divisor;
        cell.value = 3;
        cell.next.value = 3;
        cell.value = 4;
    }

    static void accumulate(Cell total, int[] values, int count) {
        for (int i = 0; i < count; i++) {
            total.value += 100 / values[i];
            counter++;
        }
    }

    static void exceptions() {
        Cell cell = new Cell();
        for (int stage = 0; stage < 4; stage++) {
            cell.next = stage == 3 ? new Cell() : null;
            try {
                storeThenFail(cell, new int[stage], stage - 1);
                show("all stores", cell.value * 10 + counter);
            } catch (RuntimeException e) {
                show("stores before fault " + stage, cell.value * 10 + counter);
            }
        }
        for (int[] values : new int[][] {{1, 2, 0, 4}, {5, 10}}) {
            cell.value = counter = 0;
            try {
                accumulate(cell, values, 4);
            } catch (RuntimeException e) {
                show("sum kept in a field", cell.value * 10 + counter);
            }
        }
        accumulate(null, null, YES ? 0 : 1);
    }

    static class Facts {
        static Object sometimesNull = "set";
        int mostlyZero;
        Cell lateCell;
        int onlyWritten;
    }

    /** What holds for nearly every write of a field does not hold for the field. */
    static void wholeProgramFacts() {
        Facts facts = new Facts();
        int nulls = 0;
        for (int i = 0; i < 4; i++) {
            nulls = nulls * 10 + (facts.lateCell == null ? 1 : 0) + (Facts.sometimesNull == null ? 2 : 0) + facts.mostlyZero;
            facts.lateCell = i == 0 ? new Cell() : new Poking();
            facts.lateCell.poke();
            if (facts.lateCell.value != 0) {
                Facts.sometimesNull = null;
                facts.mostlyZero = i == 2 ? 4 : 0;
            }
        }
        show("defaults and late writes", nulls);
        try {
            (YES ? null : facts).onlyWritten = 1;
        } catch (NullPointerException e) {
            show("dead field still checks null", 1);
        }
    }

    static int nulls(Object[] array) {
        int count = 0;
        for (Object element : array) {
            count += element == null ? 1 : 0;
        }
        return count;
    }

    static Cell unlessThird(int index) {
        if (index == 2 && YES) {
            throw new IllegalStateException();
        }
        return new Cell();
    }

    /** Each of these looks much like a loop that fills its array. */
    static void nearlyFilled() {
        int n = YES ? 5 : 6;
        Cell[] late = new Cell[n];
        for (int i = 1; i < n; i++) {
            late[i] = new Cell();
        }
        Cell[] shorter = new Cell[n];
        for (int i = 0; i < n - 1; i++) {
            shorter[i] = new Cell();
        }
        Cell[] sometimes = new Cell[n];
        for (int i = 0; i < n; i++) {
            if (i != n - 2) {
                sometimes[i] = new Cell();
            }
        }
        Cell[] left = new Cell[n];
        for (int i = 0; i < left.length; i++) {
            left[i] = new Cell();
            if (i == n - 3) {
                break;
            }
        }
        Cell[] thrown = new Cell[n];
        try {
            for (int i = 0; i < n; i++) {
                thrown[i] = unlessThird(i);
            }
        } catch (IllegalStateException e) {
            counter++;
        }
        Cell[] peeking = new Cell[n];
        int seen = 0;
        for (int i = 0; i < n; i++) {
            seen += peeking[n - 1] == null ? 1 : 0;
            peeking[i] = new Cell();
        }
        Cell[] listed = new Cell[3];
        listed[0] = new Cell();
        listed[2] = new Cell();
        if (!YES) {
            listed[1] = new Cell();
        }
        for (int i = 0; i < 3; i++) {
            seen = 2 * seen + (listed[i] == null ? 1 : 0);
        }
        for (int i = 0; i < n; i++) {
            seen = 3 * seen + (late[i] == null ? 1 : 0) + (shorter[i] == null ? 2 : 0) + (sometimes[i] == null ? 4 : 0)
                    + (left[i] == null ? 8 : 0) + (thrown[i] == null ? 16 : 0);
        }
        show("nearly filled", seen);
        show("rows not made", nulls(new int[n][]) * 10 + nulls((new int[n][2][])[1]));
    }

    /** Objects from different allocations are told apart, but contents pass between them. */
    static void origins() {
        int n = YES ? 4 : 5;
        Object[] texts = new Object[n];
        Object[] cells = new Object[n];
        java.util.Arrays.fill(texts, "text");
        for (int i = 0; i < n; i++) {
            cells[i] = new Cell();
        }
        Object[] copy = cells.clone();
        System.arraycopy(texts, 0, copy, 1, 1);
        (YES ? cells : texts)[2] = new int[1];
        int kinds = 0;
        for (int i = 0; i < n; i++) {
            kinds = 4 * kinds + (copy[i] instanceof Cell ? 1 : 0) + (cells[i] instanceof Cell ? 2 : 0);
        }
        show("kinds of elements", kinds);

        int[] front = new int[n];
        int[] back = new int[n];
        int[] fixed = front;
        for (int turn = 0; turn < 5; turn++) {
            for (int i = 0; i < n; i++) {
                back[i] = fixed[0] + front[i] + 1;
            }
            int[] swapped = front;
            front = back;
            back = swapped;
        }
        show("swapped buffers", front[n - 1] * 1000 + back[n - 1]);
    }

    public static void main(String[] args) {
        nearlyFilled();
        origins();
        aliases();
        calls();
        exceptions();
        wholeProgramFacts();
    }
}
