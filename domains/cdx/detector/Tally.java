package cdx;

/** The totals of a run, by which implementations of CDx are compared. */
public final class Tally {
    private int frames;
    private int collisions;
    private int suspected;
    private int hash;

    /** A tally of no frames. */
    public Tally() {}

    /** Counts one more frame. */
    public void add(Findings findings) {
        frames++;
        collisions += findings.collisions();
        suspected += findings.suspected();
        hash = 31 * hash + findings.collisions();
    }

    @Override
    public String toString() {
        return "frames=" + frames + " collisions=" + collisions + " suspected=" + suspected + " hash=" + hash;
    }
}
