package cdx;

/** The "on the go" traffic: planes that swing back and forth along one line, half of them a quarter turn behind. */
public final class Traffic {
    /** The most planes that the traffic can hold. */
    public static final int MAX_PLANES = 60;

    private static final byte[] PREFIX = {'p', 'l', 'a', 'n', 'e'};

    private final byte[][] callSigns;
    private float time;

    /** Traffic of an even number of planes, at most {@link #MAX_PLANES}. */
    public Traffic(int planes) {
        if (planes < 0 || planes > MAX_PLANES || planes % 2 != 0) {
            throw new IllegalArgumentException("the number of planes must be even and at most " + MAX_PLANES);
        }
        callSigns = new byte[planes][PREFIX.length + 1];
        for (int plane = 0; plane < planes; plane++) {
            System.arraycopy(PREFIX, 0, callSigns[plane], 0, PREFIX.length);
            callSigns[plane][PREFIX.length] = (byte) ('1' + plane);
        }
    }

    /** Takes a frame and advances the time. */
    public Frame nextFrame() {
        Frame frame = new Frame(callSigns.length, callSigns.length * (PREFIX.length + 1));
        addSquadron(frame, Math.cos(time));
        addSquadron(frame, Math.sin(time));
        time += 0.25f;
        return frame;
    }

    private void addSquadron(Frame frame, double swing) {
        for (int k = 0; k < callSigns.length / 2; k++) {
            frame.add(callSigns[frame.planes()], (float) (100 * swing + 500 + 50 * k), 100, 5);
        }
    }
}
