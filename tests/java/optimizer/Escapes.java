// jino: heap "coffeebreak" size="16KiB"
// jino: gc-stress
/** Objects that nearly stay local: identity and contents must survive scalar replacement and stack allocation. */
public class Escapes {
    static final int ZERO = System.nanoTime() == Long.MIN_VALUE ? 1 : 0;

    static class Point implements Cloneable {
        int x;
        long y;
        Point link;

        Point(int x) {
            this.x = x;
        }

        Point self() {
            return this;
        }

        void offer() {}

        Point copy() {
            try {
                return (Point) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    static class Leaky extends Point {
        Leaky(int x) {
            super(x);
        }

        @Override
        void offer() {
            global = this;
        }
    }

    @SuppressWarnings("serial")
    static class Carrier extends RuntimeException {
        final Point cargo;

        Carrier(Point cargo) {
            this.cargo = cargo;
        }
    }

    interface Counter {
        int next();
    }

    static Point global;

    static void show(String label, Object value) {
        System.out.println(label + ": " + value);
    }

    /** Overwrites dead stack frames and freed memory. */
    static int scribble(int depth) {
        int[] junk = {-1, -1, -1, -1, -1, depth};
        return depth == 0 ? 0 : scribble(depth - 1) + junk[(depth + ZERO) % 6];
    }

    static void loops() {
        Point previous = new Point(0);
        int sum = 0;
        for (int i = 1; i < 5 + ZERO; i++) {
            Point current = new Point(i);
            sum = sum * 10 + previous.x + (current == previous ? 5 : 0);
            previous = current;
        }
        show("previous iteration", sum);

        Point head = null;
        for (int i = 1; i < 5 + ZERO; i++) {
            Point node = new Point(i);
            node.link = head;
            head = node;
        }
        show("local list", head.x + " " + head.link.x + " " + head.link.link.link.x);

        Point best = null;
        for (int i = 0; i < 6 + ZERO; i++) {
            Point candidate = new Point(i * 5 % 7);
            if (best == null || candidate.x > best.x) {
                best = candidate;
            }
        }
        show("best so far", best.x);

        long fresh = 0;
        for (int i = 1; i < 4 + ZERO; i++) {
            Point point = new Point(i);
            int[] scratch = new int[3];
            fresh += point.y + scratch[0] + scratch[1] + scratch[2] + (point.link == null ? 0 : 1);
            point.y = scratch[i % 3] = 99;
            point.link = point;
        }
        show("zeroed each time", fresh);

        Point a = new Point(1);
        Point b = new Point(2);
        Point first = a;
        for (int i = 0; i < 3 + ZERO; i++) {
            Point swapped = a;
            a = b;
            b = swapped;
            a.x *= 3;
        }
        show("swapped", a.x + " " + b.x + " " + first.x);
    }

    static Point pick(Point a, Point b, int depth) {
        return depth == 0 ? a : pick(b, a, depth - 1);
    }

    static void attach(Point holder, Point held, int depth) {
        if (depth == 0) {
            holder.link = held;
        } else {
            attach(holder, held, depth - 1);
        }
    }

    static Point escape(int route) {
        Point point = new Point(route);
        Point holder = new Point(-1);
        switch (route) {
            case 0 -> global = point;
            case 1 -> {
                global = holder;
                holder.link = point;
            }
            case 2 -> global = pick(holder, point, 3 + ZERO);
            case 3 -> {
                attach(holder, point, 2 + ZERO);
                global = holder.link;
            }
            case 4 -> {
                Point[] source = {point};
                Point[] target = new Point[1];
                System.arraycopy(source, 0, target, 0, 1);
                global = target[0];
            }
            case 5 -> {
                holder.link = point;
                global = holder.copy();
            }
            case 6 -> {
                point = ZERO == 0 ? new Leaky(route) : point;
                point.offer();
            }
            case 7 -> throw new Carrier(point);
            default -> {
                point.y = 8;
                return point.self();
            }
        }
        point.y = 100 + route;
        return null;
    }

    static void routes() {
        for (int route = 0; route < 9; route++) {
            Point found;
            try {
                Point returned = escape(route + ZERO);
                found = returned != null ? returned : global.link != null ? global.link : global;
            } catch (Carrier e) {
                found = e.cargo;
            }
            scribble(8);
            show("route " + route, found.x + " " + found.y);
        }
    }

    static Counter counter(int start) {
        int[] state = {start};
        return () -> state[0]++;
    }

    static int chain(Point outer, int depth) {
        Point inner = new Point(depth);
        inner.link = outer;
        if (depth > 0) {
            return chain(inner, depth - 1) + inner.x;
        }
        scribble(2);
        int sum = 0;
        for (Point point = inner; point != null; point = point.link) {
            sum = sum * 10 + point.x++;
        }
        return sum;
    }

    static void merges() {
        for (int i = 0; i < 2; i++) {
            Point a = new Point(1);
            Point b = new Point(2);
            Point either = i == ZERO ? a : b;
            either.x += 10;
            Point maybe = i == ZERO ? null : new Point(3);
            Object typed = i == ZERO ? new Leaky(4) : new Point(4);
            show("merge", a.x + " " + b.x + " " + (either == a) + " " + (maybe == null) + " " + (typed instanceof Leaky));
            Point point = new Point(1);
            try {
                point.x = 2;
                point.y = 6 / (i + ZERO);
                point.x = 3;
            } catch (ArithmeticException e) {
                point.y--;
            }
            show("state in handler", point.x + " " + point.y);
        }
        Counter one = counter(10);
        Counter two = counter(20);
        scribble(4);
        show("closures", one.next() + " " + two.next() + " " + one.next());
        show("frames of a recursion", chain(null, 4 + ZERO));
        Point hashed = new Point(0);
        int hash = hashed.hashCode();
        synchronized (hashed) {
            scribble(4);
            show("stable hash", hash == System.identityHashCode(hashed));
        }
        try {
            Object[] local = new Leaky[1];
            local[0] = new Point(1);
        } catch (ArrayStoreException e) {
            show("store check on a local array", true);
        }
        try {
            int[] unused = new int[ZERO - 1];
        } catch (NegativeArraySizeException e) {
            show("unused array", e.getMessage());
        }
    }

    static void boxes() {
        for (int value : new int[] {-129, -128, 127, 128}) {
            int n = value + ZERO;
            Integer a = n;
            Integer b = n;
            Integer alias = a;
            Object wide = (long) n;
            show("boxes of " + n, (a == b) + " " + (a == alias) + " " + a.equals(b) + " " + wide.equals(a) + " "
                    + (Integer.valueOf(a.intValue()) == a) + " " + (Long.valueOf(n) == wide) + " "
                    + (Short.valueOf((short) n) == Short.valueOf((short) n)) + " "
                    + (Character.valueOf((char) n) == Character.valueOf((char) n)) + " "
                    + (Byte.valueOf((byte) n) == Byte.valueOf((byte) n)) + " " + (Double.valueOf(n) == Double.valueOf(n)));
        }
        Integer total = 120;
        Integer before = total;
        for (int i = 0; i < 10 + ZERO; i++) {
            total++;
        }
        show("boxed counter", before + " " + total + " " + (Boolean.valueOf(ZERO == 0) == Boolean.TRUE));
        try {
            Integer missing = ZERO == 0 ? null : total;
            Integer same = ZERO == 0 ? missing : 0;
            show("not reached", same);
        } catch (NullPointerException e) {
            show("unboxed and boxed again", "throws");
        }
    }

    public static void main(String[] args) {
        loops();
        routes();
        merges();
        boxes();
    }
}
