package bench;

/** Finds the strongest frequency in blocks of samples, with a radix-2 fast Fourier transform in place. */
public final class Fft {
    private static final int POINTS = 256;
    private static final int BLOCKS = 250;
    /** The cosine and sine of one step around the circle. */
    private static final float STEP_COS = 0.9996988f;
    private static final float STEP_SIN = 0.024541229f;

    private final float[] cos = new float[POINTS / 2];
    private final float[] sin = new float[POINTS / 2];

    private Fft() {
        cos[0] = 1;
        for (int i = 1; i < cos.length; i++) {
            cos[i] = cos[i - 1] * STEP_COS - sin[i - 1] * STEP_SIN;
            sin[i] = sin[i - 1] * STEP_COS + cos[i - 1] * STEP_SIN;
        }
    }

    public static void main(String[] args) {
        Harness.measure(args, Fft::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        Fft fft = new Fft();
        float[] real = new float[POINTS];
        float[] imaginary = new float[POINTS];
        int checksum = 0;
        for (int block = 0; block < BLOCKS; block++) {
            for (int i = 0; i < POINTS; i++) {
                real[i] = random.signal();
                imaginary[i] = 0;
            }
            fft.transform(real, imaginary);
            int strongest = 0;
            float peak = 0;
            for (int i = 1; i < POINTS / 2; i++) {
                float power = real[i] * real[i] + imaginary[i] * imaginary[i];
                if (power > peak) {
                    peak = power;
                    strongest = i;
                }
            }
            checksum = 31 * checksum + strongest + Float.floatToRawIntBits(peak);
        }
        return checksum;
    }

    private void transform(float[] real, float[] imaginary) {
        reorder(real, imaginary);
        for (int half = 1, stride = POINTS / 2; half < POINTS; half *= 2, stride /= 2) {
            for (int k = 0; k < half; k++) {
                float c = cos[k * stride];
                float s = sin[k * stride];
                for (int even = k; even < POINTS; even += 2 * half) {
                    int odd = even + half;
                    float turnedReal = real[odd] * c + imaginary[odd] * s;
                    float turnedImaginary = imaginary[odd] * c - real[odd] * s;
                    real[odd] = real[even] - turnedReal;
                    imaginary[odd] = imaginary[even] - turnedImaginary;
                    real[even] += turnedReal;
                    imaginary[even] += turnedImaginary;
                }
            }
        }
    }

    /** Moves each point to the index with its bits reversed. */
    private static void reorder(float[] real, float[] imaginary) {
        for (int i = 1, reversed = 0; i < POINTS; i++) {
            int bit = POINTS / 2;
            for (; (reversed & bit) != 0; bit >>= 1) {
                reversed ^= bit;
            }
            reversed |= bit;
            if (i < reversed) {
                swap(real, i, reversed);
                swap(imaginary, i, reversed);
            }
        }
    }

    private static void swap(float[] values, int i, int j) {
        float swapped = values[i];
        values[i] = values[j];
        values[j] = swapped;
    }
}
