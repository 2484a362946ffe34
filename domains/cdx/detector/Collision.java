package cdx;

import java.util.ArrayList;
import java.util.List;

/** Planes that came too close, and where. */
record Collision(List<CallSign> planes, Vector3 location) {
    static Collision between(Motion first, Motion second, Vector3 location) {
        List<CallSign> planes = new ArrayList<>();
        planes.add(first.plane());
        planes.add(second.plane());
        return new Collision(planes, location);
    }
}
