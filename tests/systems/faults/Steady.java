/** Never waits, so the others only run by preempting it. */
public final class Steady {
    private Steady() {}

    public static void main(String[] args) {
        System.out.println("steady gets its turn after the overrun");
        double sum = 0;
        long turns = 0;
        while (System.nanoTime() < 15_000_000) {
            sum += 0.5;
            turns++;
        }
        System.out.println("steady noticed nothing: " + (sum * 2 == turns));
        // The live interrupt handler would keep a board waiting.
        System.exit(3);
    }
}
