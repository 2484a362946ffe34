package semispace;

import java.util.ArrayList;
import java.util.List;
import jino.gc.Facts;
import jino.vm.Settings;

/** Keeps a hundred arrays while it makes many more, and tells what its collector has noticed. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.out.print(Settings.domainName());
        try {
            System.out.println(": the sum is " + churn());
        } catch (OutOfMemoryError full) {
            System.out.println(": the heap is full");
        }
        System.out.print("  links frames: ");
        System.out.println(Facts.linksFrames());
        if (Settings.heapInt("history", 0) > 0) {
            System.gc();
            System.out.println("  peak above 1,600 bytes: " + (Gauged.LIVE.peak() > 1600));
            System.out.println("  last below the one before: " + (Gauge.recent(0) < Gauge.recent(1)));
        }
        if (Census.largestGroup > 0) {
            System.out.println("  largest group: " + Census.largestGroup);
        }
    }

    private static int churn() {
        List<int[]> kept = new ArrayList<>();
        for (int i = 0; i < 5000; i++) {
            int[] pair = {i, 1};
            if (i < 100) {
                kept.add(pair);
            } else {
                kept.set(i % 100, pair);
            }
        }
        int sum = 0;
        for (int[] pair : kept) {
            sum += pair[0] * pair[1];
        }
        return sum;
    }
}
