import keso.core.*;

public final class Time {
    static final Alarm FINE = AlarmService.getAlarmByName("fine");
    static final Alarm COARSE = AlarmService.getAlarmByName("coarse");

    private Time() {}

    static void await(String what) {
        EventService.waitEvent(Events.due);
        EventService.clearEvent(Events.due);
        long tenths = System.nanoTime() / 100_000;
        System.out.println(what + " at " + tenths / 10 + "." + tenths % 10 + " ms");
    }

    public static void main(String[] args) {
        AlarmService.setRelAlarm(FINE, 1, 4);
        AlarmService.setAbsAlarm(COARSE, 3, 0);
        await("fine");
        await("coarse");
        await("fine");
        AlarmService.cancelAlarm(FINE);

        AlarmService.setRelAlarm(FINE, 2250, 0);
        boolean steady = true;
        InterruptService.suspendAll();
        for (long last = System.nanoTime(), now; last < 16_500_000; last = now) {
            now = System.nanoTime();
            steady &= now >= last && now - last < 2000;
        }
        InterruptService.resumeAll();
        System.out.println("with interrupts masked, the clock is steady: " + steady);
        System.out.println("and no tick is lost: " + AlarmService.getAlarm(FINE) + " are left");
        await("past 32 bits");
    }
}
