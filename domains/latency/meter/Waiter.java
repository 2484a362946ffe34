package meter;

import keso.core.EventService;
import keso.core.Events;

public final class Waiter implements Runnable {
    public Waiter() {}

    @Override
    public void run() {
        while (true) {
            EventService.waitEvent(Events.go);
            Stopwatch.stop();
            EventService.clearEvent(Events.go);
        }
    }
}
