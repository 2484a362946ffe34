import keso.core.AlarmService;
import keso.core.Config;
import keso.core.EventService;
import keso.core.Events;

/** Every domain runs this, and prints the same line if all is well. */
public final class Survive {
    static final boolean IDLE = Config.getBoolean("idle", false);
    static final int ROUNDS = Config.getInt("rounds", 40);

    static final class Node {
        Node left;
        Node right;
        final int value;

        Node(Node left, Node right, int value) {
            this.left = left;
            this.right = right;
            this.value = value;
        }
    }

    static volatile Object sink;
    static volatile int beats;
    static Node shared;
    static Node kept;

    private Survive() {}

    /** Preempts the main task and the idle collector, and moves the only references to objects around. */
    public static final class Rewire implements Runnable {
        @Override
        public void run() {
            Node old = shared;
            shared = null;
            shared = new Node(old.right, new Node(null, null, old.left.value), old.value);
            beats++;
        }
    }

    public static void main(String[] args) {
        AlarmService.setRelAlarm(AlarmService.getAlarmByName("wake"), 1, 1);
        sharesWithAnotherTask();
        if (Config.getBoolean("fill", true)) {
            losesNothingToFragments();
        }
        AlarmService.cancelAlarm(AlarmService.getAlarmByName("wake"));
        System.out.println("survived");
    }

    static void check(boolean holds, String what) {
        if (!holds) {
            throw new AssertionError(what);
        }
    }

    /** In idle mode, until the collector has had its turn. */
    static void rest() {
        int rests = 0;
        do {
            EventService.clearEvent(Events.wake);
            EventService.waitEvent(Events.wake);
        } while (IDLE && ++rests < 3);
    }

    /** Whichever reference is followed first, the other is still to do, so the work stack overflows. */
    static Node comb(int teeth) {
        Node spine = null;
        for (int i = 1; i <= teeth; i++) {
            Node tooth = new Node(null, null, i);
            spine = i % 2 == 0 ? new Node(spine, tooth, -i) : new Node(tooth, spine, -i);
        }
        return spine;
    }

    static void checkComb(Node spine, int teeth) {
        for (int i = teeth; i > 0; i--) {
            check(spine.value == -i && (i % 2 == 0 ? spine.right : spine.left).value == i, "the comb");
            spine = i % 2 == 0 ? spine.left : spine.right;
        }
    }

    static void sharesWithAnotherTask() {
        Node local = comb(50);
        shared = new Node(new Node(null, null, 1), new Node(null, null, 2), 4);
        AlarmService.setRelAlarm(AlarmService.getAlarmByName("beat"), 1, 1);
        for (int round = 0; round < ROUNDS; round++) {
            // On demand the task never rests in this loop, so the other one preempts it.
            for (int seen = beats, made = 0; IDLE ? made < 8 : beats == seen; made++) {
                sink = new int[made % 8 * 9];
            }
            rest();
            checkComb(local, 50);
            Node now = shared;
            check(now.value + now.left.value + now.right.value == 7, "the shared nodes");
        }
        AlarmService.cancelAlarm(AlarmService.getAlarmByName("beat"));
        shared = null;
        sink = null;
    }

    /** Adds nodes until the heap is full, and returns how many. */
    static int fill() {
        int added = 0;
        try {
            for (; ; added++) {
                kept = new Node(kept, null, kept == null ? 0 : kept.value + 1);
            }
        } catch (OutOfMemoryError full) {
            return added;
        }
    }

    static void losesNothingToFragments() {
        rest();
        System.gc();
        int capacity = fill();
        check(capacity > 200, "the capacity");
        int dropped = 0;
        for (Node node = kept; node != null && node.left != null; node = node.left, dropped++) {
            check(node.value == capacity - 1 - 2 * dropped, "the full heap");
            node.left = node.left.left;
        }
        if (IDLE) {
            check(fill() == 0, "no collection while the task runs");
            rest();
        }
        check(fill() == dropped, "every hole is used again");
        rest();

        // Garbage arises here with no allocation at all.
        kept = null;
        rest();
        sink = new byte[(int) Runtime.getRuntime().totalMemory() / 2];
    }
}
