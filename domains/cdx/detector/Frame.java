package cdx;

import java.util.Arrays;

/** One sweep of the radar. It holds only flat arrays, so it is cheap to copy between domains. */
public final class Frame {
    private final byte[] callSigns;
    private final int[] callSignEnds;
    private final float[] coordinates;
    private int planes;

    /** An empty frame with room for so many planes and so many bytes of call signs in all. */
    public Frame(int capacity, int callSignBytes) {
        callSigns = new byte[callSignBytes];
        callSignEnds = new int[capacity];
        coordinates = new float[3 * capacity];
    }

    /** Records one plane. */
    public void add(byte[] callSign, float x, float y, float z) {
        int start = callSignStart(planes);
        System.arraycopy(callSign, 0, callSigns, start, callSign.length);
        callSignEnds[planes] = start + callSign.length;
        coordinates[3 * planes] = x;
        coordinates[3 * planes + 1] = y;
        coordinates[3 * planes + 2] = z;
        planes++;
    }

    /** The number of planes seen. */
    public int planes() {
        return planes;
    }

    CallSign callSign(int plane) {
        return new CallSign(Arrays.copyOfRange(callSigns, callSignStart(plane), callSignEnds[plane]));
    }

    Vector3 position(int plane) {
        return new Vector3(coordinates[3 * plane], coordinates[3 * plane + 1], coordinates[3 * plane + 2]);
    }

    private int callSignStart(int plane) {
        return plane == 0 ? 0 : callSignEnds[plane - 1];
    }
}
