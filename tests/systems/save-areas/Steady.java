import keso.core.TaskService;

public final class Steady {
    static volatile int one = 1;
    static int depth;
    static int endings;

    private Steady() {}

    static int overflow() {
        depth++;
        return overflow() * one + 1;
    }

    static int reach() {
        depth = 0;
        try {
            return overflow();
        } catch (StackOverflowError e) {
            return depth;
        }
    }

    /** Terminates with calls under way. */
    static final class Ending implements Runnable {
        static int descend(int levels) {
            if (levels == 0) {
                endings++;
                return TaskService.terminate();
            }
            return descend(levels - 1) * one + 1;
        }

        @Override
        public void run() {
            one = descend(endings % 12);
        }
    }

    public static void main(String[] args) {
        int first = reach();
        boolean same = true;
        for (int milliseconds = 1; milliseconds <= 100; milliseconds++) {
            TaskService.activate(TaskService.getTaskByName("ending"));
            while (System.nanoTime() < milliseconds * 1_000_000L) {
                one = 1;
            }
            same &= reach() == first;
        }
        System.out.println("endings: " + endings);
        System.out.println("recursion goes deep: " + (first > 10));
        System.out.println("and always as deep: " + same);
        System.exit(0);
    }
}
