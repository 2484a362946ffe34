import java.util.HashMap;
import java.util.Map;
import keso.core.Task;
import keso.core.TaskService;

/** A task that says its name, and then does what it was told to do on its next run. */
public final class Actor implements Runnable {
    private static final Map<String, Runnable> SCRIPTS = new HashMap<>();

    static void tell(Task task, Runnable script) {
        SCRIPTS.put(task.toString(), script);
    }

    @Override
    public void run() {
        String name = TaskService.getTaskID().toString();
        Trace.word(name);
        Runnable script = SCRIPTS.remove(name);
        if (script != null) {
            script.run();
        }
    }
}
