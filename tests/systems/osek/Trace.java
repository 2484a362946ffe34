import keso.core.Task;
import keso.core.TaskService;

/** Writes words on the current line. None of it allocates, so handlers can use it. */
final class Trace {
    private static final String[] STATUSES = {
        "OK", "ACCESS", "CALLEVEL", "ID", "LIMIT", "NOFUNC", "RESOURCE", "STATE", "VALUE"
    };
    private static final String[] STATES = {"suspended", "ready", "waiting", "running"};

    private Trace() {}

    static void word(String word) {
        System.out.print(' ');
        System.out.print(word);
    }

    static void status(int status) {
        word(STATUSES[status]);
    }

    /** What a service that reads a value returned. */
    static void value(int value) {
        if (value < 0) {
            status(-value);
        } else {
            System.out.print(' ');
            System.out.print(value);
        }
    }

    static void state(Task task) {
        word(STATES[TaskService.getTaskState(task)]);
    }
}
