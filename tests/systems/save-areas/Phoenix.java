import keso.core.EventService;
import keso.core.Events;

/** Overflows its stack a millisecond after each start, while another task waits deep in its own. */
public final class Phoenix implements Runnable {
    static void overflow() {
        overflow();
        System.out.println("never printed");
    }

    @Override
    public void run() {
        overflow();
    }

    static final class Waiting implements Runnable {
        static void descend(int levels) {
            if (levels == 0) {
                EventService.waitEvent(Events.never);
            } else {
                descend(levels - 1);
            }
            System.out.println("never printed");
        }

        @Override
        public void run() {
            descend(12);
        }
    }
}
