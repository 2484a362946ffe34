import keso.core.TaskService;

public final class Steady {
    static int depth;
    static int endings;

    private Steady() {}

    static void overflow() {
        depth++;
        if (depth > 0) {
            overflow();
        }
        System.out.println("never printed");
    }

    /** Terminates with calls under way. */
    static final class Ending implements Runnable {
        static void descend(int levels) {
            if (levels == 0) {
                endings++;
                TaskService.terminate();
            } else {
                descend(levels - 1);
            }
            System.out.println("never printed");
        }

        @Override
        public void run() {
            descend(endings % 12);
        }
    }

    public static void main(String[] args) {
        int least = Integer.MAX_VALUE;
        int most = 0;
        while (endings < 100) {
            TaskService.activate(TaskService.getTaskByName("ending"));
            while (System.nanoTime() < endings * 1_000_000L) {
                depth = 0;
            }
            try {
                depth = 0;
                overflow();
            } catch (StackOverflowError e) {
                least = Math.min(least, depth);
                most = Math.max(most, depth);
            }
        }
        System.out.println("endings: " + endings);
        System.out.println("recursion goes deep: " + (least > 10));
        System.out.println("and always as deep: " + (least == most));
        System.exit(0);
    }
}
