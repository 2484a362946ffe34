package cdx;

import java.util.HashMap;
import java.util.Map;

/** A detector whose table lives in an outer scope. It may not refer to a frame's objects, so it keeps only numbers. */
final class ScopedDetector extends Detector {
    private static final class Track {
        boolean seen;
        float x;
        float y;
        float z;
    }

    private final Map<CallSign, Track> tracks = new HashMap<>();

    /** Makes room for the planes of this frame, which are all that it will ever see. */
    ScopedDetector(Frame planes) {
        for (int plane = 0; plane < planes.planes(); plane++) {
            tracks.put(planes.callSign(plane), new Track());
        }
    }

    @Override
    Vector3 exchange(CallSign callSign, Vector3 position) {
        Track track = tracks.get(callSign);
        Vector3 last = track.seen ? new Vector3(track.x, track.y, track.z) : null;
        track.seen = true;
        track.x = position.x();
        track.y = position.y();
        track.z = position.z();
        return last;
    }
}
