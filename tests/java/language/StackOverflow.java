/** Endless recursion of every shape throws a StackOverflowError that can be caught, again and again. */
public class StackOverflow {
    interface Step {
        int next(int depth);
    }

    static class Nested {
        final Nested inner;

        Nested() {
            inner = new Nested();
        }
    }

    static class Loop {
        Object other = this;

        @Override
        public int hashCode() {
            return other.hashCode() + 1;
        }
    }

    static class Endless {
        static int value = direct(0);
    }

    static int entered;
    static int left;
    static Step step;

    static int direct(int depth) {
        return direct(depth + 1) + 1;
    }

    /** A C compiler would turn this into a loop that never ends. */
    static void tail() {
        tail();
    }

    static int even(int depth) {
        return odd(depth + 1);
    }

    static int odd(int depth) {
        return even(depth + 1);
    }

    static long wide(long a, long b, double c, double d, Object held) {
        long[] scratch = {a, b};
        return wide(b, a + 1, d, c + 1, held) + scratch[(int) a & 1] + (long) (c * d) + held.hashCode();
    }

    static void unwinds() {
        entered++;
        try {
            unwinds();
        } finally {
            left++;
        }
    }

    static int catchesAtTheBottom(int depth) {
        try {
            return catchesAtTheBottom(depth + 1);
        } catch (StackOverflowError e) {
            return depth;
        }
    }

    static int bounded(int depth) {
        return depth == 0 ? 0 : bounded(depth - 1) + depth;
    }

    static int overflow(int shape) {
        switch (shape) {
            case 0 -> direct(0);
            case 1 -> tail();
            case 2 -> even(0);
            case 3 -> wide(0, 1, 2, 3, "held");
            case 4 -> new Nested();
            case 5 -> new Loop().hashCode();
            case 6 -> step.next(0);
            case 7 -> unwinds();
            default -> {
                return Endless.value;
            }
        }
        return 0;
    }

    public static void main(String[] args) {
        step = depth -> step.next(depth + 1) + 1;
        int[] kept = {1, 2, 3};
        for (int shape = 0; shape < 9; shape++) {
            try {
                System.out.println("shape " + shape + " returned " + overflow(shape));
            } catch (StackOverflowError e) {
                System.out.println("shape " + shape + " " + e + ", then " + bounded(200) + " " + kept[shape % 3]++);
            }
        }
        System.out.println("every finally ran: " + (entered == left && entered > 100));
        System.out.println("caught at the bottom: " + (catchesAtTheBottom(0) > 100));
    }
}
