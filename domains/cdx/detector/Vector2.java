package cdx;

/** A point on the ground. The corner of a voxel serves as its key. */
final class Vector2 {
    final float x;
    final float y;

    Vector2(float x, float y) {
        this.x = x;
        this.y = y;
    }

    Vector2 plus(Vector2 other) {
        return new Vector2(x + other.x, y + other.y);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Vector2 that && x == that.x && y == that.y;
    }

    @Override
    public int hashCode() {
        return 31 * (int) x + (int) y;
    }
}
