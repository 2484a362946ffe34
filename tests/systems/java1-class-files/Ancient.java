/** What compilers wrote before Java 5: subroutines for finally, class literals by name, StringBuffer, array clones. */
public class Ancient {
    static final String GREETING = "constant";
    static StringBuffer log = new StringBuffer();
    private byte small;

    static int nested(int mode) {
        long wide = 5;
        for (int round = 0; round < 3; round++) {
            try {
                try {
                    if (mode == 0) return (int) wide;
                    if (mode == 1) continue;
                    if (mode == 2) break;
                    if (mode == 3) throw new IllegalStateException("three");
                    wide += 10 / (mode - 4);
                } finally {
                    log.append('a');
                    try {
                        wide *= 2;
                        if (mode == 5) throw new Error("five");
                    } finally {
                        log.append('b');
                    }
                }
            } catch (RuntimeException e) {
                log.append(e.getMessage());
            } finally {
                log.append(round);
                if (mode == 5 && round == 1) return -1;
                if (mode == 5) continue;
            }
        }
        return (int) wide;
    }

    /** The subroutine runs with one local holding a different type for each caller. */
    static Object shared(boolean text) {
        try {
            if (text) {
                String word = "word";
                return word;
            }
            double number = 2.5;
            return new Double(number);
        } finally {
            synchronized (log) {
                log.append('!');
            }
        }
    }

    class Inner {
        boolean bump() {
            small += 200;
            return small < 0;
        }
    }

    public static void main(String[] args) {
        for (int mode = 0; mode < 7; mode++) {
            log.setLength(0);
            System.out.println(mode + ": " + nested(mode) + " " + log);
        }
        System.out.println(shared(true) + " " + shared(false) + " " + log);
        int[][] grid = {{1, 2}, {3}};
        int[][] copy = (int[][]) grid.clone();
        System.out.println((copy != grid) + " " + (copy[1] == grid[1]) + " " + ((int[]) grid[0].clone())[1]);
        System.out.println(Ancient.class.getName() + " " + String[].class.getName() + " " + (Inner.class == Inner.class));
        Ancient ancient = new Ancient();
        System.out.println(ancient.new Inner().bump() + " " + ancient.small + " " + GREETING);
    }
}
