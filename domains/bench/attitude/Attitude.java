package bench;

/** Estimates attitude from a gyroscope and an accelerometer by a complementary filter, on immutable vectors. */
public final class Attitude {
    private static final int SAMPLES = 40_000;
    private static final float PERIOD = 0.002f;
    private static final float PROPORTIONAL_GAIN = 2;
    private static final float INTEGRAL_GAIN = 0.01f;

    private record Vector(float x, float y, float z) {
        Vector plus(Vector other) {
            return new Vector(x + other.x, y + other.y, z + other.z);
        }

        Vector times(float factor) {
            return new Vector(x * factor, y * factor, z * factor);
        }

        float dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }

        Vector cross(Vector other) {
            return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
        }

        Vector normalized() {
            return times(1 / (float) Math.sqrt(dot(this)));
        }
    }

    private record Quaternion(float w, float x, float y, float z) {
        Quaternion turned(Vector halfAngle) {
            Vector axis = new Vector(x, y, z);
            Vector moved = axis.plus(halfAngle.times(w)).plus(axis.cross(halfAngle));
            float scalar = w - axis.dot(halfAngle);
            float scale = 1 / (float) Math.sqrt(scalar * scalar + moved.dot(moved));
            return new Quaternion(scalar * scale, moved.x * scale, moved.y * scale, moved.z * scale);
        }

        Vector up() {
            return new Vector(2 * (x * z - w * y), 2 * (w * x + y * z), w * w - x * x - y * y + z * z);
        }
    }

    private static final class Estimator {
        Quaternion attitude = new Quaternion(1, 0, 0, 0);
        private Vector bias = new Vector(0, 0, 0);

        void update(Vector rate, Vector acceleration) {
            Vector error = acceleration.normalized().cross(attitude.up());
            bias = bias.plus(error.times(INTEGRAL_GAIN * PERIOD));
            Vector corrected = rate.plus(error.times(PROPORTIONAL_GAIN)).plus(bias);
            attitude = attitude.turned(corrected.times(PERIOD / 2));
        }
    }

    private Attitude() {}

    public static void main(String[] args) {
        Harness.measure(args, Attitude::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        Estimator estimator = new Estimator();
        int checksum = 0;
        for (int i = 0; i < SAMPLES; i++) {
            Vector rate = noise(random);
            Vector acceleration = noise(random).plus(new Vector(0.5f, -1.5f, 9.8f));
            estimator.update(rate, acceleration);
            checksum = 31 * checksum + Float.floatToRawIntBits(estimator.attitude.x());
        }
        return checksum;
    }

    private static Vector noise(Xorshift random) {
        return new Vector(random.signal(), random.signal(), random.signal());
    }
}
