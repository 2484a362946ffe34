package cdx;

import javax.realtime.LTMemory;
import javax.realtime.ScopedMemory;
import keso.core.AlarmService;
import keso.core.Config;
import keso.core.EventService;
import keso.core.Events;
import keso.core.Measure;

/** CDx as a critical task. Its state lives in one scope, and each frame in another inside that. */
public final class Watch implements Runnable {
    private static final int PLANES = 6;
    /** The tick in the system file, in nanoseconds. */
    private static final int PERIOD = 200_000;

    private static volatile boolean finished;

    private final ScopedMemory persistent = new LTMemory(2048);
    private final ScopedMemory perFrame = new LTMemory(48 * 1024);

    public Watch() {}

    @Override
    public void run() {
        persistent.enter(this::watch);
        finished = true;
    }

    private void watch() {
        Traffic traffic = new Traffic(PLANES);
        Detector detector = new ScopedDetector(new Traffic(PLANES).nextFrame());
        Tally tally = new Tally();
        Runnable frame = () -> {
            Frame sweep = traffic.nextFrame();
            Measure.beginFrame();
            tally.add(detector.detect(sweep));
            Measure.endFrame();
        };
        long earliest = Long.MAX_VALUE;
        long latest = Long.MIN_VALUE;
        AlarmService.setRelAlarm(AlarmService.getAlarmByName("sweeping"), 1, 1);
        for (long release = 0; release < Config.getInt("frames", 50); release++) {
            EventService.waitEvent(Events.sweep);
            long lateness = System.nanoTime() - release * PERIOD;
            earliest = Math.min(earliest, lateness);
            latest = Math.max(latest, lateness);
            EventService.clearEvent(Events.sweep);
            perFrame.enter(frame);
        }
        AlarmService.cancelAlarm(AlarmService.getAlarmByName("sweeping"));
        System.out.println(tally.toString());
        System.err.println("longest delay of a release, in nanoseconds: " + (latest - earliest));
    }

    /** Keeps the collector busy for as long as the detector runs. */
    public static final class Garbage implements Runnable {
        private Object[] chain;

        public Garbage() {}

        @Override
        public void run() {
            for (int length = 0; !finished; length = (length + 1) % 200) {
                chain = new Object[] {length == 0 ? null : chain, new int[length % 13]};
            }
        }
    }
}
