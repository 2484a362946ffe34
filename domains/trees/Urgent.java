package trees;

import keso.core.AlarmService;

/** A periodic task in the collected domain. It allocates nothing, and notes how late it is released. */
public final class Urgent implements Runnable {
    /** The tick in the system file. */
    private static final int PERIOD = 20_000;

    private static long releases;
    private static long earliest = Long.MAX_VALUE;
    private static long latest = Long.MIN_VALUE;

    @Override
    public void run() {
        long lateness = System.nanoTime() - releases++ * PERIOD;
        earliest = Math.min(earliest, lateness);
        latest = Math.max(latest, lateness);
    }

    /** The delay is what the latest release took beyond the promptest. */
    static void report() {
        AlarmService.cancelAlarm(AlarmService.getAlarmByName("release"));
        System.out.print("releases ");
        System.out.print(releases);
        System.out.print(", longest delay ");
        System.out.println(latest - earliest);
    }
}
