import keso.core.InterruptService;
import keso.core.Task;
import keso.core.TaskService;

public final class Stacks {
    static volatile long wide = 1;
    static volatile float real = 1;

    private Stacks() {}

    /** Has many values live, floats among them, at the moment when it is interrupted and then preempted. */
    static long crowded(int line) {
        long a = wide, b = wide, c = wide, d = wide, e = wide, f = wide, g = wide, h = wide;
        float x = real, y = real;
        if (line == 0) {
            InterruptService.raise(InterruptService.getInterruptByName("outer"));
        } else if (line == 1) {
            InterruptService.raise(InterruptService.getInterruptByName("inner"));
        } else {
            TaskService.activate(TaskService.getTaskByName("urgent"));
        }
        real = x + y;
        return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h;
    }

    static final class Deep implements Runnable {
        @Override
        public void run() {
            wide = crowded(0) & 1;
        }
    }

    /** Needs no room for float registers, although the task that preempts it uses them. */
    static final class Whole implements Runnable {
        @Override
        public void run() {
            TaskService.activate(TaskService.getTaskByName("urgent"));
        }
    }

    static final class Outer implements Runnable {
        @Override
        public void run() {
            wide = crowded(1) & 1;
        }
    }

    static final class Inner implements Runnable {
        @Override
        public void run() {
            wide = crowded(2) & 1;
        }
    }

    static final class Urgent implements Runnable {
        @Override
        public void run() {
            real *= 2;
        }
    }

    static final class Recursive implements Runnable {
        static long descend() {
            return crowded(0) + descend() * wide;
        }

        @Override
        public void run() {
            try {
                wide = descend();
            } catch (StackOverflowError e) {
                System.out.println("overflow caught");
            }
        }
    }

    /** A stack whose last byte was written may have overflowed. One that stays half empty wastes RAM. */
    static void judge(String name, int use, int size) {
        System.out.print(name);
        System.out.println(use >= size ? " is full" : 2 * use < size ? " is too large" : " fits");
        System.err.println(name + ": " + use + " of " + size);
    }

    static void judge(Task task) {
        TaskService.activate(task);
        judge(task.toString(), TaskService.getStackUse(task), TaskService.getStackSize(task));
    }

    public static void main(String[] args) {
        judge(TaskService.getTaskByName("deep"));
        judge(TaskService.getTaskByName("whole"));
        judge(TaskService.getTaskByName("recursive"));
        judge("interrupts", InterruptService.getStackUse(), InterruptService.getStackSize());
        System.exit(0);
    }
}
