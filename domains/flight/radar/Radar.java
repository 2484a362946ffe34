package flight;

import cdx.Traffic;
import keso.core.AlarmService;
import keso.core.Config;
import keso.core.PortalService;

/** Takes one frame each time its alarm activates it, and sends it to the detector. */
public final class Radar implements Runnable {
    private final Detection detection = (Detection) PortalService.lookup("detection");
    private final Traffic traffic = new Traffic(6);
    private int frames;

    public Radar() {}

    @Override
    public void run() {
        detection.examine(traffic.nextFrame());
        if (++frames == Config.getInt("frames", 0)) {
            AlarmService.cancelAlarm(AlarmService.getAlarmByName("sweeping"));
            System.out.println(detection.summary());
        }
    }
}
