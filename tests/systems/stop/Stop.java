import keso.core.ResourceService;
import keso.core.TaskService;

final class Stop {
    private Stop() {}

    static final class Stillborn implements Runnable {
        Stillborn() {
            System.out.println("constructing");
            throw new IllegalStateException("in the constructor");
        }

        @Override
        public void run() {}
    }

    static final class Failing implements Runnable {
        @Override
        public void run() {
            System.out.println("failing");
            throw new IllegalStateException();
        }
    }

    static final class Survivor implements Runnable {
        @Override
        public void run() {
            System.out.println(TaskService.getTaskID() + " runs");
            System.out.println("null is still refused: " + TaskService.activate(null));
            ResourceService.getScheduler();
            TaskService.terminate();
            System.out.println("standard status has no check for a resource that is held");
        }
    }
}
