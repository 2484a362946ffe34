import keso.core.*;

final class Hooks {
    private Hooks() {}

    static final class Startup implements Runnable {
        @Override
        public void run() {
            int mode = OSService.getActiveApplicationMode();
            System.out.println("start in mode " + mode + ", flight: " + (mode == OSService.getApplicationModeByName("flight")));
        }
    }

    static final class Shutdown implements Runnable {
        @Override
        public void run() {
            System.out.print("shut down with ");
            System.out.println(OSService.getStatus());
        }
    }

    static final class Error implements Runnable {
        @Override
        public void run() {
            // This fails too, and must neither call the hook again nor change what it reads.
            int inner = TaskService.activate(TaskService.getTaskByName("urgent"));
            System.out.print("error ");
            System.out.print(OSService.getStatus());
            System.out.print(" in ");
            System.out.print(OSService.getFailedService());
            System.out.print(", then ");
            System.out.println(inner);
        }
    }

    static final class Before implements Runnable {
        @Override
        public void run() {
            System.out.print("> ");
            System.out.println(TaskService.getTaskID().toString());
        }
    }

    static final class After implements Runnable {
        @Override
        public void run() {
            System.out.print("< ");
            System.out.println(TaskService.getTaskID().toString());
        }
    }

    static final class Quiet implements Runnable {
        @Override
        public void run() {}
    }

    static final class Pilot implements Runnable {
        @Override
        public void run() {
            TaskService.activate(TaskService.getTaskByName("urgent"));
            System.out.println("cancel gives " + AlarmService.cancelAlarm(AlarmService.getAlarmByName("inspection")));
            EventService.waitEvent(Events.wake);
            System.out.println("woken");
            EventService.waitEvent(Events.never);
        }
    }
}
