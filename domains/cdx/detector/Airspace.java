package cdx;

/** The dimensions of the watched space. */
final class Airspace {
    static final float SIDE = 1000;
    static final float CEILING = 10;
    /** Planes that come this close collide. */
    static final float RADIUS = 1;

    private Airspace() {}

    static boolean contains(Vector3 point) {
        return point.x() >= 0 && point.x() <= SIDE
                && point.y() >= 0 && point.y() <= SIDE
                && point.z() > 0 && point.z() <= CEILING;
    }
}
