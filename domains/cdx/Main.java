package cdx;

import keso.core.Measure;

/** Runs CDx. The arguments are the numbers of planes and of frames; each further pair is one more run. */
public final class Main {
    private Main() {}

    /** Prints each run's totals on standard output, and the detector's time on standard error. */
    public static void main(String[] args) {
        if (args.length == 0 || args.length % 2 != 0) {
            throw new IllegalArgumentException("expected arguments: PLANES FRAMES");
        }
        for (int i = 0; i < args.length; i += 2) {
            run(Integer.parseInt(args[i]), Integer.parseInt(args[i + 1]));
        }
    }

    private static void run(int planes, int frames) {
        Traffic traffic = new Traffic(planes);
        Detector detector = new Detector();
        Tally tally = new Tally();
        long total = 0;
        long worst = 0;
        for (int i = 0; i < frames; i++) {
            Frame frame = traffic.nextFrame();
            long start = System.nanoTime();
            Measure.beginFrame();
            Findings findings = detector.detect(frame);
            Measure.endFrame();
            long elapsed = System.nanoTime() - start;
            tally.add(findings);
            total += elapsed;
            worst = Math.max(worst, elapsed);
        }
        System.out.println(tally.toString());
        System.err.println("nanoseconds a frame: mean=" + total / Math.max(frames, 1) + " worst=" + worst);
    }
}
