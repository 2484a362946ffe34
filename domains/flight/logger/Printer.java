package flight;

import cdx.Findings;

/** Prints warnings. Each leaves garbage in a heap that is never collected, so the domain fails now and then. */
public final class Printer implements Log {
    public Printer() {}

    @Override
    public void warn(int frame, Findings findings) {
        System.out.println("frame " + frame + ": " + findings.collisions() + " collisions in " + findings.suspected() + " crowded voxels");
    }
}
