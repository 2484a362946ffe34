package bench;

import cdx.Detector;
import cdx.Findings;
import cdx.Traffic;

/** CDx with 6 planes, traffic included. Its twin allocates nothing, so it is a floor rather than the same program. */
public final class Cdx {
    private static final int PLANES = 6;
    private static final int FRAMES = 300;

    private Cdx() {}

    public static void main(String[] args) {
        Harness.measure(args, Cdx::run);
    }

    static int run(int seed) {
        Traffic traffic = new Traffic(PLANES);
        Detector detector = new Detector();
        int checksum = seed;
        for (int i = 0; i < FRAMES; i++) {
            Findings findings = detector.detect(traffic.nextFrame());
            checksum = 31 * (31 * checksum + findings.suspected()) + findings.collisions();
        }
        return checksum;
    }
}
