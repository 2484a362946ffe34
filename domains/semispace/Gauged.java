package semispace;

/** Step 3 of docs/weavelets.md: records how much each collection leaves. */
public final class Gauged extends SemiSpace {
    static final Gauge LIVE = new Gauge();

    public Gauged() {}

    @Override
    void collected(int liveBytes) {
        LIVE.record(liveBytes);
    }
}
