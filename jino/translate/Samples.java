import java.util.function.Function;

/** Input for the translator's tests: methods to snapshot, and class files to damage. */
class Samples {
    static long loop(int[] numbers, int divisor) {
        long sum = 0;
        for (int number : numbers) {
            sum += number / divisor;
        }
        return sum;
    }

    static int handlers(int[] numbers) {
        int progress = 0;
        try {
            progress = numbers.length;
            return 1 / progress;
        } catch (ArithmeticException e) {
            return progress;
        }
    }

    static boolean unordered(float a, float b) {
        return !(a < b);
    }

    int locked(int[] numbers) {
        synchronized (this) {
            assert numbers != null;
            return numbers.length;
        }
    }

    static Function<Integer, Object> reference() {
        return Math::sqrt;
    }

    static final String NAME = "samples";

    record Point(int x, double y, String label) {}

    enum Colour { RED, GREEN }

    static class Base {}

    static class Else {}

    static class Extended extends Base {}

    static Base upcast(Extended[] objects) {
        return objects[0];
    }

    interface Shape {
        default Runnable describe(Point point, long scale) {
            return () -> System.out.println(point + " at " + scale + '\1');
        }
    }

    static synchronized Object mixed(Object object, int key, double[][] grid) {
        switch (key) {
            case 1, 2, 3 -> grid[key][key]++;
            case 4 -> object = new long[key][2][];
            default -> object = object instanceof Point point ? point.label() : (Shape) object;
        }
        try {
            return key % 1000 == 7 ? Colour.values().clone() : object;
        } finally {
            grid[0] = null;
        }
    }
}
