import keso.core.TaskService;

/** Interrupt handlers that say when they start and end, and in between do what they were told to, once. */
final class Handlers {
    interface Script {
        void run();
    }

    static final Script[] SCRIPTS = new Script[4];
    static final int LOW = 0;
    static final int MIDDLE = 1;
    static final int HIGH = 2;
    static final int BARE = 3;

    private Handlers() {}

    private static void handle(String name, int index) {
        Trace.word(name);
        Script script = SCRIPTS[index];
        SCRIPTS[index] = null;
        if (script != null) {
            Trace.word("{");
            script.run();
            Trace.word("}");
        }
    }

    static final class Low implements Runnable {
        @Override
        public void run() {
            handle("low", LOW);
        }
    }

    static final class Middle implements Runnable {
        @Override
        public void run() {
            handle("middle", MIDDLE);
        }
    }

    static final class High implements Runnable {
        @Override
        public void run() {
            handle("high", HIGH);
        }
    }

    static final class Bare implements Runnable {
        @Override
        public void run() {
            handle("bare", BARE);
        }
    }

    static final class Callback implements Runnable {
        @Override
        public void run() {
            Trace.word("callback");
            Trace.status(TaskService.terminate());
        }
    }
}
