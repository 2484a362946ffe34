import jino.gc.incremental.Monitor;
import jino.gc.incremental.Steps;
import jino.vm.Address;
import keso.core.Config;
import keso.core.EventService;
import keso.core.Events;
import keso.core.InterruptService;
import keso.core.TaskService;

/** Collects from the bottom of a deep stack, while its monitor has every step preempted. */
public final class Driver implements Monitor {
    private static final Driver MONITOR = new Driver();

    private static int steps;
    private static int roots;
    private static int visits;
    private static int frees;
    private static Object garbage;

    private Driver() {}

    @Override
    public void root(Address object) {
        roots++;
    }

    @Override
    public void visit(Address object) {
        visits++;
    }

    @Override
    public void free(Address start, int bytes) {
        frees++;
    }

    @Override
    public void stepped() {
        if (Mutator.waiting && ++steps % 5 == 0) {
            InterruptService.raise(InterruptService.getInterruptByName("handler"));
        } else if (Mutator.waiting) {
            EventService.setEvent(TaskService.getTaskByName("mutator"), Events.turn);
        }
    }

    private static void descend(int depth) {
        garbage = new int[depth];
        int[] own = new int[1 + 7 * depth];
        own[own.length - 1] = depth;
        if (depth == 0) {
            System.gc();
        } else {
            descend(depth - 1);
        }
        Model.require(own[0] == 0 && own[own.length - 1] == depth);
    }

    public static void main(String[] args) {
        Steps.watch(MONITOR);
        int rounds = 0;
        for (; Model.made < Model.NODES - 1; rounds++) {
            descend(rounds % 16);
        }
        Model.require(rounds >= 10 && Mutator.turns > 5000 && Handler.runs > 1000);
        System.out.print(Config.getString("kind", ""));
        System.out.print(" agrees with its shadow");
        System.out.println(roots > 0 && visits > 0 && frees > 0 ? ", and reports" : "");
        if (Config.getBoolean("last", false)) {
            System.exit(0);
        }
    }
}
