package cdx;

import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;

/**
 * The collision detector of CDx (Kalibera and others, "CDx: A Family of Real-time Java Benchmarks").
 *
 * <p>The benchmark exists to load the collector, so nothing is pooled: only the table of positions outlives a frame.
 */
public class Detector {
    private final Map<CallSign, Vector3> lastPositions = new HashMap<>();

    /** A detector that has seen no plane yet. */
    public Detector() {}

    /** Finds the collisions since the previous frame. A pair of planes counts once for each voxel that it shares. */
    public Findings detect(Frame frame) {
        VoxelMap voxels = new VoxelMap();
        for (Motion motion : motions(frame)) {
            voxels.add(motion);
        }
        List<List<Motion>> suspects = voxels.suspects();
        List<Collision> collisions = new LinkedList<>();
        for (List<Motion> neighbours : suspects) {
            collisions.addAll(collisionsAmong(neighbours));
        }
        return new Findings(suspects.size(), collisions.size());
    }

    private List<Motion> motions(Frame frame) {
        List<Motion> motions = new LinkedList<>();
        for (int plane = 0; plane < frame.planes(); plane++) {
            CallSign callSign = frame.callSign(plane);
            Vector3 position = frame.position(plane);
            Vector3 last = exchange(callSign, position);
            motions.add(new Motion(callSign, last == null ? position : last, position));
        }
        return motions;
    }

    /** Notes where a plane is, and returns where it was, or null if it is new. */
    Vector3 exchange(CallSign callSign, Vector3 position) {
        return lastPositions.put(callSign, position);
    }

    private static List<Collision> collisionsAmong(List<Motion> motions) {
        List<Collision> collisions = new LinkedList<>();
        for (int i = 0; i < motions.size() - 1; i++) {
            Motion first = motions.get(i);
            for (int j = i + 1; j < motions.size(); j++) {
                Motion second = motions.get(j);
                Vector3 location = first.findCollision(second);
                if (location != null) {
                    collisions.add(Collision.between(first, second, location));
                }
            }
        }
        return collisions;
    }
}
