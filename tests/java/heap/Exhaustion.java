// jino: heap "coffeebreak" size="64KiB"
// jino: heap "coffeebreak" size="64KiB" implementation="c"
// jino: heap "coffeebreak" size="64KiB" implementation="domain-zero"
// jino: size-under "copying" size="128KiB"
/** A full heap throws OutOfMemoryError only when nothing can be freed, and is whole again afterwards. */
public class Exhaustion {
    static final int ZERO = System.nanoTime() == Long.MIN_VALUE ? 1 : 0;

    static final class Chunk {
        final Chunk next;
        final int[] data;

        Chunk(Chunk next, int words) {
            this.next = next;
            data = new int[words];
            data[words - 1] = words;
        }
    }

    static Chunk hoard;
    static Object sink;

    /** Sizes in bytes that wrap around in 32 bits, most of them to something small. */
    static Object oversized(int which) {
        return switch (which) {
            case 0 -> new long[Integer.MAX_VALUE];
            case 1 -> new long[(1 << 29) + ZERO];
            case 2 -> new int[(1 << 30) + 1];
            case 3 -> new char[Integer.MAX_VALUE - 3 + ZERO];
            case 4 -> new byte[Integer.MAX_VALUE + ZERO];
            case 5 -> new Object[(1 << 30) + ZERO];
            case 6 -> new double[2][(1 << 29) - 1];
            case 7 -> "four".repeat((1 << 30) + ZERO);
            default -> new StringBuilder(Integer.MAX_VALUE - 16 + ZERO);
        };
    }

    /** Fills the heap, and tells whether all that was allocated is intact. */
    static boolean fill(int words) {
        int allocated = 0;
        int cleanups = 0;
        try {
            try {
                while (true) {
                    hoard = new Chunk(hoard, words);
                    allocated++;
                }
            } finally {
                cleanups++;
            }
        } catch (OutOfMemoryError e) {
            int found = 0;
            for (Chunk chunk = hoard; chunk != null; chunk = chunk.next) {
                found += chunk.data[words - 1] == words ? 1 : 0;
            }
            hoard = null;
            return cleanups == 1 && found == allocated && allocated * (4L * words + 48) > 48 * 1024;
        }
    }

    public static void main(String[] args) {
        for (int which = 0; which < 9; which++) {
            try {
                sink = oversized(which);
                System.out.println("oversized " + which + " fits");
            } catch (OutOfMemoryError e) {
                System.out.println("oversized " + which + " refused");
            }
        }
        for (int words : new int[] {1000, 30, 250}) {
            boolean intact = fill(words);
            System.out.println("filled with " + words + " words: " + intact);
        }

        // The free space has joined up again, and comes back zeroed.
        for (int round = 0; round < 20; round++) {
            sink = null;
            int[] half = new int[6 * 1024 + ZERO];
            int dirt = 0;
            for (int i = 0; i < half.length; i++) {
                dirt |= half[i];
                half[i] = -1;
            }
            sink = half;
            System.out.print(dirt);
        }
        System.out.println();
    }
}
