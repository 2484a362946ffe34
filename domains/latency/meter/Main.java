package meter;

import common.Adder;
import keso.core.EventService;
import keso.core.Events;
import keso.core.PortalService;
import keso.core.TaskService;

/** Prints what the kernel's paths cost. Under QEMU a nanosecond is an instruction. */
public final class Main {
    private static volatile int sum;

    private Main() {}

    public static void main(String[] args) {
        for (int round = 0; round < Stopwatch.ROUNDS; round++) {
            Stopwatch.dither();
            Stopwatch.start();
            Stopwatch.stop();
        }
        int clock = Stopwatch.mean();

        for (int round = 0; round < Stopwatch.ROUNDS; round++) {
            Stopwatch.dither();
            Stopwatch.start();
            TaskService.activate(TaskService.getTaskByName("urgent"));
        }
        report("activate", Stopwatch.mean() - clock);

        for (int round = 0; round < Stopwatch.ROUNDS; round++) {
            Stopwatch.dither();
            Stopwatch.start();
            EventService.setEvent(TaskService.getTaskByName("waiter"), Events.go);
        }
        report("set-event", Stopwatch.mean() - clock);

        Adder adder = (Adder) PortalService.lookup("adder");
        for (int round = 0; round < Stopwatch.ROUNDS; round++) {
            Stopwatch.dither();
            Stopwatch.start();
            sum = adder.add(round, 1);
            Stopwatch.stop();
        }
        report("portal-call", Stopwatch.mean() - clock);

        report("tick-to-task-when-idle", Periodic.worstLateness(10));
        adder.startCollecting();
        report("tick-to-task-during-collection", Periodic.worstLateness(200));
        System.exit(0);
    }

    private static void report(String name, int instructions) {
        System.out.print(name);
        System.out.print('=');
        System.out.println(instructions);
    }
}
