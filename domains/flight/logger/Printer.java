package flight;

import cdx.Findings;
import java.util.ArrayList;
import java.util.List;

/** Prints warnings. It is made to fail: it keeps every one, until its heap is full. */
public final class Printer implements Log {
    private final List<String> history = new ArrayList<>();

    public Printer() {}

    @Override
    public void warn(int frame, Findings findings) {
        history.add("frame " + frame + ": " + findings.collisions() + " collisions in " + findings.suspected() + " crowded voxels");
        System.out.println(history.get(history.size() - 1));
    }
}
