import keso.core.*;

public final class Client implements Runnable {
    static final int RESTARTS = 10_000;
    static final Echo VICTIM = (Echo) PortalService.lookup("victim");
    static final Ledger LEDGER = (Ledger) PortalService.lookup("ledger");
    static final Dice DICE = new Dice(7);

    static int answers;
    static int faults;
    static int mistakes;

    @Override
    public void run() {
        call();
    }

    static void call() {
        int first = DICE.roll(1000);
        int length = 1 + DICE.roll(12);
        Link chain = Link.chain(first, length);
        try {
            boolean right = switch (DICE.roll(4)) {
                case 0 -> VICTIM.twice(first) == 2 * first;
                case 1 -> Link.measure(LEDGER.raise(chain), first + 1) == length;
                default -> Link.measure(VICTIM.raise(chain), first + 1) == length;
            };
            mistakes += right ? 0 : 1;
            answers++;
        } catch (DomainFaultException e) {
            faults++;
        }
        mistakes += Link.measure(chain, first) == length ? 0 : 1;
    }

    public static void main(String[] args) {
        ResourceService.getScheduler();
        long freeAtFirst = Dice.freeBytes();
        ResourceService.releaseScheduler();
        while (LEDGER.lives() <= RESTARTS) {
            call();
        }
        ResourceService.getScheduler();
        System.out.println("client: " + mistakes + " mistakes, " + Dice.leak(freeAtFirst));
        System.out.println(LEDGER.audit());
        System.err.println(answers + " answers, " + faults + " faults, " + System.nanoTime() / 1_000_000 + " ms");
        System.out.println("calls were answered: " + (answers > 500) + ", and cut short: " + (faults > 500));
        System.exit(0);
    }
}
