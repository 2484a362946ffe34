package bench;

import java.util.Arrays;

/** A robot's planner: breadth-first search over a grid with obstacles. */
public final class Paths {
    private static final int WIDTH = 48;
    private static final int HEIGHT = 40;
    private static final int SEARCHES = 100;
    private static final short UNREACHED = -1;

    private enum Direction {
        NORTH(0, -1), EAST(1, 0), SOUTH(0, 1), WEST(-1, 0);

        final int dx;
        final int dy;

        Direction(int dx, int dy) {
            this.dx = dx;
            this.dy = dy;
        }
    }

    private static final class Grid {
        final boolean[] blocked = new boolean[WIDTH * HEIGHT];
        private final short[] distances = new short[WIDTH * HEIGHT];
        private final short[] queue = new short[WIDTH * HEIGHT];

        /** The number of steps between two cells, or UNREACHED. */
        int distance(int start, int goal) {
            Arrays.fill(distances, UNREACHED);
            distances[start] = 0;
            queue[0] = (short) start;
            for (int head = 0, tail = 1; head < tail && queue[head] != goal; head++) {
                int cell = queue[head];
                for (Direction direction : Direction.values()) {
                    int x = cell % WIDTH + direction.dx;
                    int y = cell / WIDTH + direction.dy;
                    int next = y * WIDTH + x;
                    if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT && !blocked[next] && distances[next] == UNREACHED) {
                        distances[next] = (short) (distances[cell] + 1);
                        queue[tail++] = (short) next;
                    }
                }
            }
            return distances[goal];
        }
    }

    private Paths() {}

    public static void main(String[] args) {
        Harness.measure(args, Paths::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        Grid grid = new Grid();
        for (int cell = 0; cell < grid.blocked.length; cell++) {
            grid.blocked[cell] = random.below(4) == 0;
        }
        int checksum = 0;
        for (int i = 0; i < SEARCHES; i++) {
            int start = random.below(WIDTH * HEIGHT);
            int goal = random.below(WIDTH * HEIGHT);
            checksum = 31 * checksum + grid.distance(start, goal);
        }
        return checksum;
    }
}
