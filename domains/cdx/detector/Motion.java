package cdx;

/** The straight path of one plane from the last frame (time 0) to this one (time 1). */
record Motion(CallSign plane, Vector3 start, Vector3 end) {
    /** Whether the interval from {@code low} to {@code high} meets the time between the two frames. */
    static boolean spansFrame(float low, float high) {
        return (low <= 1 && 1 <= high) || (low <= 0 && 0 <= high) || (0 <= low && high <= 1);
    }

    Vector3 velocity() {
        return end.minus(start);
    }

    /** Where this plane is when it collides with the other, or null if they stay apart. */
    Vector3 findCollision(Motion other) {
        Vector3 p = start;
        Vector3 q = other.start;
        Vector3 u = velocity();
        Vector3 w = other.velocity();

        // The squared distance less the squared radius is a*t*t + b*t + c.
        float a = w.minus(u).squaredLength();
        if (a == 0) {
            return q.minus(p).length() <= Airspace.RADIUS ? p : null;
        }
        float b = 2 * (q.x() * w.x() - q.x() * u.x() - p.x() * w.x() + p.x() * u.x()
                + q.y() * w.y() - q.y() * u.y() - p.y() * w.y() + p.y() * u.y()
                + q.z() * w.z() - q.z() * u.z() - p.z() * w.z() + p.z() * u.z());
        float c = -Airspace.RADIUS * Airspace.RADIUS + q.minus(p).squaredLength();
        float discriminant = b * b - 4 * a * c;
        if (discriminant < 0) {
            return null;
        }

        float root = (float) Math.sqrt(discriminant);
        float enter = (-b - root) / (2 * a);
        float leave = (-b + root) / (2 * a);
        if (enter <= leave && spansFrame(enter, leave)) {
            Vector3 location = p.plus(u.times((enter + leave) / 2));
            if (Airspace.contains(location)) {
                return location;
            }
        }
        return null;
    }
}
