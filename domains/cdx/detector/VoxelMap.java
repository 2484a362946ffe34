package cdx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The motions of one frame, sorted into the squares of ground that they pass over. */
final class VoxelMap {
    private static final float SIDE = 10;
    private static final float MARGIN = Airspace.RADIUS / 2;
    private static final Vector2[] NEIGHBOURS = {
        new Vector2(-SIDE, 0), new Vector2(SIDE, 0), new Vector2(0, SIDE), new Vector2(0, -SIDE),
        new Vector2(-SIDE, -SIDE), new Vector2(-SIDE, SIDE), new Vector2(SIDE, SIDE), new Vector2(SIDE, -SIDE),
    };

    private final Map<Vector2, List<Motion>> motionsByVoxel = new HashMap<>();

    void add(Motion motion) {
        Vector2 first = new Vector2(corner(motion.start().x()), corner(motion.start().y()));
        fill(motion, first, new HashSet<>());
    }

    /** The motions of each voxel that holds two or more. */
    List<List<Motion>> suspects() {
        List<List<Motion>> suspects = new LinkedList<>();
        for (List<Motion> motions : motionsByVoxel.values()) {
            if (motions.size() > 1) {
                suspects.add(motions);
            }
        }
        return suspects;
    }

    private void fill(Motion motion, Vector2 voxel, Set<Vector2> visited) {
        if (!crosses(motion, voxel) || !visited.add(voxel)) {
            return;
        }
        List<Motion> motions = motionsByVoxel.get(voxel);
        if (motions == null) {
            motions = new ArrayList<>();
            motionsByVoxel.put(voxel, motions);
        }
        motions.add(motion);
        for (Vector2 step : NEIGHBOURS) {
            fill(motion, voxel.plus(step), visited);
        }
    }

    private static float corner(float coordinate) {
        float corner = SIDE * (int) (coordinate / SIDE);
        return coordinate < 0 ? corner - SIDE : corner;
    }

    private static boolean crosses(Motion motion, Vector2 voxel) {
        if (voxel.x > Airspace.SIDE || voxel.x + SIDE < 0 || voxel.y > Airspace.SIDE || voxel.y + SIDE < 0) {
            return false;
        }
        float x = motion.start().x();
        float y = motion.start().y();
        float speedX = motion.end().x() - x;
        float speedY = motion.end().y() - y;

        // The times at which the plane enters and leaves the voxel's column and row.
        float lowX = (voxel.x - MARGIN - x) / speedX;
        float highX = (voxel.x + SIDE + MARGIN - x) / speedX;
        if (speedX < 0) {
            float swapped = lowX;
            lowX = highX;
            highX = swapped;
        }
        float lowY = (voxel.y - MARGIN - y) / speedY;
        float highY = (voxel.y + SIDE + MARGIN - y) / speedY;
        if (speedY < 0) {
            float swapped = lowY;
            lowY = highY;
            highY = swapped;
        }

        return (Motion.spansFrame(lowX, highX) || restsIn(voxel.x, x, speedX))
                && (Motion.spansFrame(lowY, highY) || restsIn(voxel.y, y, speedY))
                && (speedX == 0 || speedY == 0
                        || (lowY <= highX && highX <= highY)
                        || (lowY <= lowX && lowX <= highY)
                        || (lowX <= lowY && highY <= highX));
    }

    private static boolean restsIn(float corner, float position, float speed) {
        return speed == 0 && corner <= position + MARGIN && position - MARGIN <= corner + SIDE;
    }
}
