import keso.core.EventService;
import keso.core.Events;

/** The urgent task. It runs after each step of the collector, and keeps a part of the graph to itself in between. */
public final class Mutator implements Runnable {
    static int turns;
    static volatile boolean waiting;

    @Override
    public void run() {
        Node held = null;
        try {
            while (Model.made < Model.NODES - 1) {
                waiting = true;
                EventService.waitEvent(Events.turn);
                EventService.clearEvent(Events.turn);
                waiting = false;
                if (++turns % 250 == 0) {
                    Model.compare(held);
                } else if (Model.random(8) == 0) {
                    Model.allocate();
                } else if (Model.random(30) == 0) {
                    Model.put(held);
                    held = Model.take();
                } else {
                    Model.mutate();
                }
            }
        } catch (CloneNotSupportedException e) {
            Model.require(false);
        }
        Model.compare(held);
    }
}
