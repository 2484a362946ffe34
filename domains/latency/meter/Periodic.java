package meter;

import keso.core.AlarmService;
import keso.core.EventService;
import keso.core.Events;
import keso.core.TaskService;

/** Runs on every tick, and notes how late. */
public final class Periodic implements Runnable {
    private static final int PERIOD = 1_000_000;

    private static int runsLeft;
    private static int worst;
    private static long due;

    public Periodic() {}

    /** The longest time from a tick until this task has read the clock. */
    static int worstLateness(int runs) {
        runsLeft = runs;
        worst = 0;
        AlarmService.setRelAlarm(AlarmService.getAlarmByName("period"), 1, 1);
        EventService.waitEvent(Events.done);
        EventService.clearEvent(Events.done);
        return worst;
    }

    @Override
    public void run() {
        long now = System.nanoTime();
        due = worst == 0 ? now - now % PERIOD : due + PERIOD;
        worst = Math.max(worst, (int) (now - due));
        if (--runsLeft == 0) {
            AlarmService.cancelAlarm(AlarmService.getAlarmByName("period"));
            EventService.setEvent(TaskService.getTaskByName("main"), Events.done);
        }
    }
}
