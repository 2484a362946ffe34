import java.util.ArrayList;
import java.util.List;
import keso.core.*;

public final class Preemption {
    static final Alarm BEAT = AlarmService.getAlarmByName("beat");
    static final Task MIDDLE = TaskService.getTaskByName("middle");
    static final Task FAST = TaskService.getTaskByName("fast");
    static final String LINE = "the quick brown fox jumps over the lazy dog, and then it does so all over again";

    static volatile Runnable onBeat;
    static volatile int beats;
    static volatile int sink;
    static int mistakes;

    private Preemption() {}

    static final class Fast implements Runnable {
        @Override
        public void run() {
            beats++;
            onBeat.run();
        }
    }

    static final class Middle implements Runnable {
        @Override
        public void run() {
            System.out.println("middle runs");
        }
    }

    public static void main(String[] args) {
        lines();
        monitors();
        inheritance();
        initialisation();
        wideVolatiles();
        collections();
    }

    /** Repeats `work` while the fast task does `other` so many times. */
    static void race(String name, int rounds, Runnable work, Runnable other) {
        beats = 0;
        mistakes = 0;
        onBeat = other;
        AlarmService.setRelAlarm(BEAT, 1, 3);
        while (beats < rounds) {
            work.run();
        }
        AlarmService.cancelAlarm(BEAT);
        System.out.println(name + ": " + mistakes + " mistakes");
    }

    static void spin(int turns) {
        for (int turn = 0; turn < turns; turn++) {
            sink++;
        }
    }

    /** Each line starts a little closer to the tick on which the bystander prints. */
    static void lines() {
        for (int line = 0; line < 4; line++) {
            long tick = (7 + line) * 20_000L;
            while (System.nanoTime() < tick - 300 - 50 * line) {
                sink++;
            }
            System.out.println(LINE);
        }
        while (System.nanoTime() < 300_000) {
            sink++;
        }
    }

    static final class Account {
        int first = 100;
        int second;

        synchronized void move() {
            first--;
            spin(40);
            synchronized (this) {
                spin(40);
            }
            second++;
        }

        synchronized void audit() {
            mistakes += first + second == 100 ? 0 : 1;
        }
    }

    /** Holds more monitors than the table has room for. */
    static void nested(int depth, Runnable inner) {
        if (depth == 0) {
            inner.run();
            return;
        }
        synchronized (new Object()) {
            nested(depth - 1, inner);
        }
    }

    static void monitors() {
        Account account = new Account();
        race("monitors", 50, account::move, account::audit);
        race("many monitors", 20, () -> nested(20, account::move), account::audit);

        onBeat = () -> {
            synchronized (account) {
                TaskService.terminate();
            }
        };
        TaskService.activate(FAST);
        synchronized (account) {
            System.out.println("a task that terminates gives up its monitor");
        }
    }

    static void inheritance() {
        Object lock = new Object();
        onBeat = () -> {
            TaskService.activate(MIDDLE);
            synchronized (lock) {
                System.out.println("fast enters");
            }
        };
        synchronized (lock) {
            TaskService.activate(FAST);
            System.out.println("slow leaves, ahead of middle");
        }
        System.out.println("slow goes on");
    }

    static final class Late {
        static int runs;
        static final int VALUE;

        static {
            runs++;
            TaskService.activate(FAST);
            spin(100);
            VALUE = sink * 0 + 42;
        }

        private Late() {}
    }

    static void initialisation() {
        onBeat = () -> System.out.println("fast sees " + Late.VALUE + " after " + Late.runs + " run");
        System.out.println("slow sees " + Late.VALUE);
    }

    static volatile long wide;

    static void wideVolatiles() {
        race("volatile", 100, () -> wide += 0x1_0000_0001L, () -> mistakes += (int) wide == (int) (wide >> 32) ? 0 : 1);
    }

    static void buildAndCheck(int length) {
        List<int[]> list = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            list.add(new int[] {i, ~i});
        }
        for (int i = 0; i < length; i++) {
            mistakes += list.get(i)[0] == i && list.get(i)[1] == ~i ? 0 : 1;
        }
    }

    static void collections() {
        race("collections", 200, () -> buildAndCheck(100), () -> {
            buildAndCheck(10);
            if (beats % 4 == 0) {
                System.gc();
            }
        });
    }
}
