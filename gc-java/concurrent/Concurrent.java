package jino.gc.concurrent;

import jino.gc.marksweep.MarkSweep;
import jino.vm.Heap;
import jino.vm.Inline;
import jino.vm.Services;
import jino.vm.Settings;
import jino.vm.VM;
import keso.core.TaskService;

/**
 * Mark and sweep from a snapshot at the beginning, in a task of its own.
 *
 * <p>A periodic controller looks at the free memory. Below the {@code threshold} it starts the collector, which is less
 * urgent than the application. Below {@code critical} it raises the collector's priority. Priorities are static here,
 * so that is a second task, which goes on with the same cycle.
 *
 * <p>With {@code roots="conservative"} every word of a stack that is the address of an object counts as a reference, and
 * the application links no frames. Statics and objects are always scanned exactly.
 */
public class Concurrent extends MarkSweep {
    private static final int RAISED_STEPS = 4;

    public Concurrent() {}

    @Inline
    private static Concurrent instance() {
        return (Concurrent) Heap.collector();
    }

    @Inline
    private static int task(String name) {
        return (int) VM.numbers("task")[VM.find("task", name)];
    }

    /** Decides whether the collector runs, and how urgently. */
    public static final class Controller implements Runnable {
        public Controller() {}

        @Override
        public void run() {
            if (instance().hasWork(Settings.heapInt("threshold", 50))) {
                start(instance().isShort(Settings.heapInt("critical", 5)) ? task("gc-raised") : task("gc-collector"));
            }
        }

        private static void start(int task) {
            if (Services.taskState(task) == TaskService.SUSPENDED) {
                Services.activate(task);
            }
        }
    }

    /** Completes a cycle, in the time that the application leaves. */
    public static final class Worker implements Runnable {
        public Worker() {}

        @Override
        public void run() {
            if (instance().workInBackground()) {
                Services.chain(task("gc-collector"));
            }
        }
    }

    /** Completes a cycle ahead of the less urgent tasks. Those of its own priority get a turn after a few steps. */
    public static final class RaisedWorker implements Runnable {
        public RaisedWorker() {}

        @Override
        public void run() {
            if (instance().workInBackground(RAISED_STEPS)) {
                Services.chain(task("gc-raised"));
            }
        }
    }
}
