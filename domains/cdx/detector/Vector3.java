package cdx;

/** A point or a displacement in the airspace. */
record Vector3(float x, float y, float z) {
    Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    Vector3 times(float factor) {
        return new Vector3(x * factor, y * factor, z * factor);
    }

    float squaredLength() {
        return x * x + y * y + z * z;
    }

    float length() {
        return (float) Math.sqrt(squaredLength());
    }
}
