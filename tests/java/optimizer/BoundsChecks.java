/** Accesses that look safe to a careless range analysis. Each must fail at the same point, with the same work done. */
public class BoundsChecks {
    static final int ZERO = System.nanoTime() == Long.MIN_VALUE ? 1 : 0;
    static final int MAX = Integer.MAX_VALUE;
    static final int MIN = Integer.MIN_VALUE;
    static final int[] EDGES = {MIN, MIN + 1, -9, -1, 0, 1, 3, 7, 8, 9, 255, 1 << 30, MAX - 1, MAX};
    static final int[] TABLE = new int[8];
    static int[] current;
    static int steps;

    interface Access {
        void run(int[] a, int n);
    }

    static void touch(int[] a, int index) {
        steps++;
        a[index] += steps;
    }

    static void probe(String label, Access access) {
        StringBuilder line = new StringBuilder(label).append(':');
        for (int n : EDGES) {
            int[] a = new int[8 + ZERO];
            steps = 0;
            String outcome = "";
            try {
                access.run(a, n + ZERO);
            } catch (ArrayIndexOutOfBoundsException e) {
                outcome = "!";
            } catch (RuntimeException e) {
                outcome = "?";
            }
            int hash = steps;
            for (int element : a) {
                hash = hash * 3 + element;
            }
            line.append(' ').append(hash).append(outcome);
        }
        System.out.println(line);
    }

    static void guards() {
        probe("upper bound only", (a, n) -> { if (n < a.length) touch(a, n); });
        probe("inclusive bound", (a, n) -> { if (n >= 0 && n <= a.length) touch(a, n); });
        probe("sum overflows", (a, n) -> { if (n >= 0 && n + 2 <= a.length) touch(a, n); });
        probe("difference overflows", (a, n) -> { if (n - 1 >= 0 && n < a.length) touch(a, n - 1); });
        probe("difference as comparison", (a, n) -> { if (n - a.length < 0 && n > -9) touch(a, n); });
        probe("double overflows", (a, n) -> { if (n >= 0 && n * 2 < a.length) touch(a, n * 2); });
        probe("shift overflows", (a, n) -> { if (n >= 0 && n << 2 < a.length) touch(a, n); });
        probe("midpoint", (a, n) -> { if (n >= 0 && (n + 7) / 2 < a.length) touch(a, (n + 7) / 2); });
        probe("either guard", (a, n) -> { if (n >= 0 || n < a.length) touch(a, n); });
        probe("long guard", (a, n) -> { if ((long) n * n < 64) touch(a, n); });
        probe("narrowed guard", (a, n) -> { if ((byte) n >= 0 && (byte) n < 8) touch(a, n); });
        probe("remainder", (a, n) -> touch(a, n % a.length));
        probe("absolute", (a, n) -> touch(a, Math.abs(n) % 7));
        probe("negation", (a, n) -> { if (n < 0 && -n < 8) touch(a, -n); });
        probe("division", (a, n) -> { if (n < 0 && n / -1 < 8) touch(a, n / -1); });
        probe("mask too wide", (a, n) -> touch(a, n & a.length));
        probe("mask of empty", (a, n) -> touch(new int[n & 1], n & ((n & 1) - 1)));
        probe("signed shift", (a, n) -> touch(a, n >> 29));
        probe("unsigned shift", (a, n) -> touch(a, n >>> 28));
        probe("shift by 32", (a, n) -> touch(a, n >>> 32));
        probe("or", (a, n) -> touch(a, (n & 7) | (n & 8)));
        probe("signed byte", (a, n) -> touch(new int[256], (byte) n));
        probe("minimum", (a, n) -> touch(a, Math.min(n, 7)));
        probe("constant table", (a, n) -> touch(TABLE, n & 15));
        probe("neighbours", (a, n) -> { touch(a, n); touch(a, n + 1); touch(a, n - 1); });
        probe("failed check proves nothing", (a, n) -> {
            try {
                touch(a, n);
            } catch (ArrayIndexOutOfBoundsException e) {
                steps += 10;
            }
            touch(a, n);
        });
    }

    static void loops() {
        probe("to n", (a, n) -> { for (int i = 0; i < n; i++) touch(a, i); });
        probe("to n inclusive", (a, n) -> { for (int i = 0; i <= n; i++) touch(a, i); });
        probe("from n", (a, n) -> { for (int i = n; i < a.length; i++) touch(a, i); });
        probe("down from n", (a, n) -> { for (int i = n; i >= 0; i--) touch(a, i); });
        probe("down to n", (a, n) -> { for (int i = a.length - 1; i >= n; i--) touch(a, i); });
        probe("until equal", (a, n) -> { for (int i = n; i != a.length; i += 2) touch(a, i); });
        probe("stride n", (a, n) -> { for (int i = 1; i < a.length && steps < 20; i += n) touch(a, i); });
        probe("huge stride", (a, n) -> { for (int i = n & 7; i < a.length; i += MAX) touch(a, i); });
        probe("offset", (a, n) -> { for (int i = 0; i < 4; i++) touch(a, i + n); });
        probe("offset limit", (a, n) -> { for (int i = n; i < n + 3; i++) touch(a, i - n + 6); });
        probe("limit less n", (a, n) -> { for (int i = 0; i < a.length - n; i++) touch(a, i); });
        probe("scaled", (a, n) -> { for (int i = 0; i < 5; i++) touch(a, i * n); });
        probe("mirrored", (a, n) -> { for (int i = 0; i < a.length; i++) touch(a, n - i); });
        probe("body first", (a, n) -> { int i = n; do touch(a, i); while (++i < a.length); });
        probe("after the loop", (a, n) -> { int i = 0; while (i < a.length && i != n) i++; touch(a, i); });
        probe("extra step", (a, n) -> { for (int i = 0; i < a.length; i++) { if (i == n) i++; touch(a, i); } });
        probe("two counters", (a, n) -> { for (int i = 0, j = n; i < a.length; i++, j++) touch(a, j); });
        probe("early exit", (a, n) -> { for (int i = 0; i < 100; i++) { if (i == n) return; touch(a, i); } });
        probe("rare access", (a, n) -> { for (int i = 0; i < 20; i++) if (i == n) touch(a, i); });
        probe("byte counter", (a, n) -> { for (byte i = 120; i < 200; i += 5) touch(a, i / 16); });
        probe("wraps around", (a, n) -> { for (int i = MAX - 2; i > n && steps < 6; i++) touch(a, i & 7); });
        probe("never entered", (a, n) -> { int[] none = n > 3 ? a : null; for (int i = 1; i < n; i++) touch(none, 8 - i); });
        probe("invariant division", (a, n) -> { for (int i = 0; i < 3; i++) { touch(a, i); steps += 6 / n; } });
        probe("shorter twin", (a, n) -> {
            int[] b = new int[n & 7];
            for (int i = 0; i < a.length; i++) {
                touch(a, i);
                touch(b, i);
            }
        });
        probe("array replaced", (a, n) -> {
            current = a;
            for (int i = 0, length = current.length; i < length; i++) {
                touch(current, i);
                if (i == n) {
                    current = new int[2];
                }
            }
        });
        probe("ragged rows", (a, n) -> {
            int[][] rows = {a, new int[n & 15], n == 8 ? null : a};
            for (int row = 0; row < rows.length; row++) {
                for (int column = 0; column < rows[0].length; column++) {
                    touch(rows[row], column);
                }
            }
        });
    }

    static class Buffer {
        final int[] data;
        int size;

        Buffer(int capacity) {
            data = new int[capacity];
        }

        void add() {
            touch(data, size++);
        }
    }

    static void fields() {
        Buffer large = new Buffer(8);
        Buffer small = new Buffer(4);
        probe("final arrays of two lengths", (a, n) -> touch((n > 0 ? large : small).data, n & 7));
        probe("growing field", (a, n) -> large.add());
    }

    public static void main(String[] args) {
        guards();
        loops();
        fields();
    }
}
