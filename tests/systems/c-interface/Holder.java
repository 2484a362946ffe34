import keso.core.AlarmService;
import keso.core.CallsJava;
import keso.core.Export;

/** Every domain runs this with the same C, and prints the same line if all is well. */
public final class Holder {
    static final class Node {
        @Export Node next;
        @Export long[] data;
        @Export short small;
        @Export double real;

        @Export
        Node() {}

        @Export
        Node(Node next) {
            this.next = next;
        }
    }

    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        @Export
        Refusal(String message) {
            super(message);
        }
    }

    @Export static volatile int beats;
    @Export static Node mailbox;
    static int mistakes;

    private Holder() {}

    static native double plain(byte a, char b, long c, float d, boolean e);

    static native Node build(int length);

    static native long sum(Node list);

    /** Holds a list in roots alone until the other task has preempted it so many times. */
    @CallsJava
    static native boolean outlast(int preemptions);

    static native Object swap(Object kept);

    static native void reverse(Object[] array);

    static native Node fail(int how, Object argument);

    @CallsJava
    static native int descend(int depth);

    @Export
    static int descendAgain(int depth) {
        return descend(depth) + 1;
    }

    @Export
    static int divide(int a, int b) {
        return a / b;
    }

    /** Runs the same C in the middle of the main task's. */
    public static final class Intruder implements Runnable {
        @Override
        public void run() {
            check(sum(build(2)) == 3);
            check(mailbox == null || sum(mailbox) == 15);
            mailbox = null;
            beats++;
            if (beats < 4) {
                AlarmService.setRelAlarm(AlarmService.getAlarmByName("beat"), 1, 0);
            }
        }
    }

    static void check(boolean holds) {
        mistakes += holds ? 0 : 1;
    }

    static String failure(int how, Object argument) {
        try {
            return fail(how, argument) == null ? "null" : "node";
        } catch (Refusal refusal) {
            return refusal.getMessage();
        } catch (RuntimeException thrown) {
            return thrown instanceof ClassCastException ? "cast"
                    : thrown instanceof NullPointerException ? "npe"
                    : thrown instanceof IndexOutOfBoundsException ? "bounds" : "other";
        }
    }

    public static void main(String[] args) {
        check(plain((byte) -1, '\uffff', 1L << 40, 0.5f, true) == (1L << 40) + 65535.5);
        Node list = build(10);
        check(sum(list) == 55 && list.small == -10 && list.real == 2.5 && list.data[19] == 10);
        check(swap(new int[] {7}) == null);
        AlarmService.setRelAlarm(AlarmService.getAlarmByName("beat"), 1, 0);
        check(outlast(4));
        check(swap(null) instanceof int[] kept && kept[0] == 7);
        Object[] array = {list, "text", null};
        reverse(array);
        check(array[0] == null && array[1] == "text" && array[2] == list && descend(3) == 3);
        StringBuilder line = new StringBuilder();
        for (int how = 0; how < 6; how++) {
            line.append(failure(how, how == 2 ? null : new int[1])).append(' ');
        }
        System.out.println(line.append(mistakes).append(" mistakes").toString());
    }
}
