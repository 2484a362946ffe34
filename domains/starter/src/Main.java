import java.util.ArrayDeque;
import keso.core.Config;

/** Smooths a series of readings with a moving average. */
public final class Main {
    /** From the system file, as a compile-time constant. */
    private static final int WINDOW = Config.getInt("window", 1);

    private Main() {}

    public static void main(String[] args) {
        System.out.println("Hello from Jino");
        ArrayDeque<Integer> recent = new ArrayDeque<>();
        int sum = 0;
        for (int reading : new int[] {200, 204, 260, 208, 212, 216}) {
            recent.addLast(reading);
            sum += reading;
            if (recent.size() > WINDOW) {
                sum -= recent.removeFirst();
            }
            System.out.println("reading " + reading + ", average " + sum / recent.size());
        }
    }
}
