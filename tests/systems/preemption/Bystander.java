import keso.core.AlarmService;

/** Prints the same line as the other domain does meanwhile, so the output shows nothing but whether lines are whole. */
public final class Bystander implements Runnable {
    private int runs;

    @Override
    public void run() {
        System.out.println("the quick brown fox jumps over the lazy dog, and then it does so all over again");
        if (++runs == 4) {
            AlarmService.cancelAlarm(AlarmService.getAlarmByName("look"));
        }
    }
}
