import keso.core.AlarmService;

public final class Blink implements Runnable {
    private int blinks;

    @Override
    public void run() {
        System.out.println(++blinks);
        if (blinks == 3) {
            AlarmService.cancelAlarm(AlarmService.getAlarmByName("blink"));
        }
    }
}
