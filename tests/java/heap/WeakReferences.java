// jino: heap "coffeebreak" size="64KiB"
// jino: heap "copying" size="128KiB" verify=#true
// jino: heap "compacting" size="64KiB" verify=#true
// jino: heap "fragment-tolerant" size="64KiB" verify=#true
// jino: targets "mps2-an386"
// jino: size-under "copying" size="128KiB"
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** A weak reference follows its object while that lives, and is cleared and enqueued once it does not. */
public class WeakReferences {
    static final int COUNT = 60;

    static final class Numbered extends WeakReference<int[]> {
        final int number;

        Numbered(int[] object, ReferenceQueue<int[]> queue) {
            super(object, queue);
            number = object[0];
        }
    }

    static final ReferenceQueue<int[]> QUEUE = new ReferenceQueue<>();
    static final int[][] STRONG = new int[COUNT][];
    static final Numbered[] WEAK = new Numbered[COUNT];
    static Object garbage;

    /** Cycles begin and end while references are made, read and dropped. */
    static int churn() {
        int wrong = 0;
        for (int round = 0; round < 4000; round++) {
            int index = round * 7 % COUNT;
            garbage = new long[round % 40];
            wrong += WEAK[index] != null && WEAK[index].get() != STRONG[index] ? 1 : 0;
            if (round % 11 == 0 || WEAK[index] == null) {
                if (WEAK[index] != null) {
                    WEAK[index].clear();
                }
                STRONG[index] = new int[1 + index];
                STRONG[index][0] = index;
                WEAK[index] = new Numbered(STRONG[index], index % 2 == 0 ? QUEUE : null);
            }
        }
        return wrong;
    }

    static void dropEveryThird() {
        for (int index = 0; index < COUNT; index += 3) {
            STRONG[index] = null;
        }
    }

    public static void main(String[] args) {
        System.out.println("wrong " + churn());
        WeakReference<String> constant = new WeakReference<>("constant");
        dropEveryThird();
        System.gc();
        System.gc();
        for (int index = 0; index < COUNT; index++) {
            System.out.print(WEAK[index].refersTo(null) ? '-' : WEAK[index].get() == STRONG[index] ? '+' : '?');
        }
        System.out.println(" " + constant.get());

        // A JVM enqueues from a thread of its own.
        int sum = 0;
        for (int found = 0; found < COUNT / 6; ) {
            Reference<? extends int[]> cleared = QUEUE.poll();
            if (cleared != null) {
                sum += ((Numbered) cleared).number;
                found++;
            }
        }
        System.out.println("enqueued " + sum + ", then " + (QUEUE.poll() == null ? "none" : "more"));
    }
}
