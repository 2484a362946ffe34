import keso.core.*;

public final class Victim implements Echo {
    static final Ledger LEDGER = (Ledger) PortalService.lookup("ledger");
    static final Resource LOCK = ResourceService.getResourceByName("lock");

    static Dice dice;
    static Object[] hoard;
    static volatile int zero;

    Victim() {
        dice = new Dice(LEDGER.born(Runtime.getRuntime().freeMemory()));
        Alarm fuse = dice.roll(2) == 0 ? AlarmService.getAlarmByName("bomb") : AlarmService.getAlarmByName("sabotage");
        AlarmService.setRelAlarm(fuse, 1 + dice.roll(6), 0);
    }

    /** An exception would only be copied to the caller, so it is the saboteur that faults. */
    private static void tempt() {
        if (dice.roll(16) == 0) {
            TaskService.activate(TaskService.getTaskByName("saboteur"));
        }
    }

    @Override
    public Link raise(Link chain) {
        tempt();
        if (dice.roll(2) == 0) {
            return LEDGER.raise(chain);
        }
        ResourceService.getResource(LOCK);
        Link raised = Link.chain(chain.value + 1, Link.measure(chain, chain.value));
        tempt();
        ResourceService.releaseResource(LOCK);
        return raised;
    }

    @Override
    public synchronized int twice(int value) {
        tempt();
        return 2 * value;
    }

    /** Is often inside the ledger when its own domain faults. */
    static final class Wanderer implements Runnable {
        @Override
        public void run() {
            for (int round = 0; round < 3; round++) {
                int length = 1 + dice.roll(12);
                if (Link.measure(LEDGER.raise(Link.chain(round, length)), round + 1) != length) {
                    System.out.println("the ledger gave the victim a wrong answer");
                }
            }
        }
    }

    static final class Saboteur implements Runnable {
        static int descend(int depth) {
            return depth == zero ? 0 : descend(depth + 1) ^ descend(depth + 2);
        }

        @Override
        public void run() {
            int way = dice.roll(64);
            while (way == 0) {
                zero = 0;
            }
            while (way < 4) {
                hoard = new Object[] {hoard, new int[32]};
            }
            if (way < 6) {
                zero = descend(1);
            }
            throw new IllegalStateException();
        }
    }

    static final class Bomb implements Runnable {
        @Override
        public void run() {
            zero = 1 / zero;
        }
    }
}
