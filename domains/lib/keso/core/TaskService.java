package keso.core;

import jino.vm.Heap;
import jino.vm.Inline;
import jino.vm.Services;
import jino.vm.VM;

/** Starts and ends tasks. */
public final class TaskService implements Status {
    public static final int SUSPENDED = 0;
    public static final int READY = 1;
    public static final int WAITING = 2;
    public static final int RUNNING = 3;

    private TaskService() {}

    /** Queues one run of the task, behind the others of its priority. A more urgent task runs before this returns. */
    @Inline
    public static int activate(Task task) {
        return Services.activate(KernelObject.idOf(task));
    }

    /** Ends the calling task at once: no {@code finally} block runs. Returns only if it fails. */
    @Inline
    public static int terminate() {
        return Heap.mayEndTask() ? Services.terminate() : E_OS_RESOURCE;
    }

    /** Ends the calling task and activates another, or the same one again. Returns only if it fails. */
    @Inline
    public static int chain(Task task) {
        return Heap.mayEndTask() ? Services.chain(KernelObject.idOf(task)) : E_OS_RESOURCE;
    }

    /** Lets more urgent tasks run, even if the caller is not preemptive or has an internal resource. */
    @Inline
    public static int schedule() {
        return Services.schedule();
    }

    /** The running task. It is null during start-up, and in a handler that interrupted no task of its domain. */
    public static Task getTaskID() {
        return Task.withId(Services.taskId());
    }

    /** {@link #SUSPENDED}, {@link #READY}, {@link #WAITING} or {@link #RUNNING}. */
    @Inline
    public static int getTaskState(Task task) {
        return Services.taskState(KernelObject.idOf(task));
    }

    /** A task of this domain. A wrong name fails the build if it is a constant, and otherwise gives null. */
    @Inline
    public static Task getTaskByName(String name) {
        int row = VM.find("task", name);
        return row < 0 ? null : Task.withId((int) VM.numbers("task")[row]);
    }

    /** The bytes of the task's stack. */
    public static int getStackSize(Task task) {
        return Services.stackSize(KernelObject.idOf(task));
    }

    /** The most bytes that the task's stack has held so far. */
    public static int getStackUse(Task task) {
        return Services.stackUse(KernelObject.idOf(task));
    }
}
