import keso.core.EventService;
import keso.core.Events;

/** Overflows its stack a millisecond after each start, while another task waits deep in its own. */
public final class Phoenix implements Runnable {
    static volatile int one = 1;

    static int overflow() {
        return overflow() * one + 1;
    }

    @Override
    public void run() {
        one = overflow();
    }

    static final class Waiting implements Runnable {
        static int descend(int levels) {
            return levels == 0 ? EventService.waitEvent(Events.never) : descend(levels - 1) * one + 1;
        }

        @Override
        public void run() {
            one = descend(12);
        }
    }
}
