import java.util.ArrayList;
import java.util.List;
import keso.core.*;

/** Ends each life in another way. */
public final class Phoenix implements Runnable {
    static final Memory LIVES = MemoryService.allocStaticDeviceMemory(0x21000000, 4);
    static final List<int[]> HOARD = new ArrayList<>();
    static final int[] TABLE = {1, 2, 3};
    static final Object FIRST = new Object();
    static final Object SECOND = new Object();
    static volatile int zero;
    static int runs;

    private int ownRuns;

    @Override
    public void run() {
        int life = LIVES.get32(0);
        LIVES.set32(0, life + 1);
        Resource lock = ResourceService.getResourceByName("lock");
        int free = ResourceService.getResource(lock);
        ResourceService.releaseResource(lock);
        int alarm = AlarmService.getAlarm(AlarmService.getAlarmByName("later"));
        boolean fresh = runs++ == 0 && ownRuns++ == 0 && TABLE[0]++ == 1 && HOARD.isEmpty();
        System.out.println("life " + life + ": fresh " + fresh + ", resource " + free + ", alarm " + alarm);
        die(life);
    }

    static void die(int life) {
        switch (life) {
            case 0 -> {
                AlarmService.setRelAlarm(AlarmService.getAlarmByName("later"), 1, 1);
                ResourceService.getResource(ResourceService.getResourceByName("lock"));
                TaskService.activate(TaskService.getTaskByName("other"));
                throw new IllegalStateException("with a resource held");
            }
            case 1 -> zero = descend(1);
            case 2 -> {
                while (true) {
                    HOARD.add(new int[8]);
                }
            }
            case 3 -> {
                InterruptService.raise(InterruptService.getInterruptByName("trouble"));
                System.out.println("the handler's fault left its task running");
            }
            case 4 -> {
                synchronized (FIRST) {
                    TaskService.activate(TaskService.getTaskByName("other"));
                    synchronized (SECOND) {
                        System.out.println("both monitors are held twice");
                    }
                }
            }
            case 5 -> {
                ResourceService.getScheduler();
                while (zero == 0) {
                    runs++;
                }
            }
            case 6 -> AlarmService.setRelAlarm(AlarmService.getAlarmByName("calling"), 1, 0);
            default -> System.out.println("at rest");
        }
    }

    static int descend(int depth) {
        return depth == zero ? 0 : descend(depth + 1) ^ descend(depth + 2);
    }

    static final class Other implements Runnable {
        @Override
        public void run() {
            System.out.println("other runs");
            synchronized (SECOND) {
                synchronized (FIRST) {
                    System.out.println("both monitors are held twice");
                }
            }
        }
    }

    static final class Trouble implements Runnable {
        @Override
        public void run() {
            runs /= zero;
        }
    }
}
