package churn;

import common.Adder;
import keso.core.TaskService;

/** Fills half its heap with a list, and then collects again and again. */
public final class Churn implements Adder, Runnable {
    private Object[] list;

    public Churn() {}

    @Override
    public int add(int a, int b) {
        return a + b;
    }

    @Override
    public void startCollecting() {
        TaskService.activate(TaskService.getTaskByName("churn"));
    }

    @Override
    public void run() {
        Runtime runtime = Runtime.getRuntime();
        for (long links = runtime.totalMemory() / 32; links > 0; links--) {
            list = new Object[] {list};
        }
        while (true) {
            runtime.gc();
        }
    }
}
