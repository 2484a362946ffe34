import keso.core.PortalService;

/** Sends parcels down the line, and compares what comes back with what it would have made itself. */
public final class Sender implements Runnable {
    private static final int STAGES = 9;

    private int sent;

    private static boolean send(int length) {
        Parcel expected = new Parcel(length);
        for (int stage = 0; stage < STAGES; stage++) {
            expected.add(length % 7 * 5);
        }
        return ((Stage) PortalService.lookup("first")).pass(new Parcel(length)).checksum() == expected.checksum();
    }

    /** An urgent task, which preempts the other wherever that is. */
    @Override
    public void run() {
        if (!send(sent++ % 50)) {
            System.out.println("an urgent parcel is damaged");
        }
    }

    public static void main(String[] args) {
        int intact = 0;
        for (int round = 0; round < 300; round++) {
            intact += send(round % 90) ? 1 : 0;
        }
        System.out.print(intact);
        System.out.println(" parcels came back intact");
        System.exit(0);
    }
}
