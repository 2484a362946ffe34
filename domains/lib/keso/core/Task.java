package keso.core;

import jino.vm.Settings;
import jino.vm.Trusted;
import jino.vm.VM;

/**
 * A task. {@link TaskService} gives the one object for each, so they compare with {@code ==}. A service also meets the
 * tasks that call it, which are all named {@code visitor}.
 */
public final class Task extends KernelObject {
    private static final Task[] BY_ID = new Task[Settings.tasks()];

    static {
        for (int id = 0; id < BY_ID.length; id++) {
            BY_ID[id] = new Task(id, nameOf(id));
        }
    }

    private Task(int id, String name) {
        super(id, name);
    }

    private static String nameOf(int id) {
        long[] ids = VM.numbers("task");
        for (int row = 0; row < ids.length; row++) {
            if (ids[row] == id) {
                return VM.names("task")[row];
            }
        }
        return "visitor";
    }

    @Trusted
    static Task withId(int id) {
        return id < 0 ? null : BY_ID[id];
    }
}
