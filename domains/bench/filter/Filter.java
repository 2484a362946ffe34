package bench;

/** A sensor's signal chain: a fixed-point FIR filter over a ring buffer, then a cascade of float biquads. */
public final class Filter {
    private static final int TAPS = 32;
    private static final int SECTIONS = 4;
    private static final int BLOCK = 128;
    private static final int BLOCKS = 200;

    private static final class Fir {
        private final short[] coefficients;
        private final short[] history;
        private int newest;

        Fir(short[] coefficients) {
            this.coefficients = coefficients;
            history = new short[coefficients.length];
        }

        short step(short sample) {
            newest = (newest == 0 ? history.length : newest) - 1;
            history[newest] = sample;
            int sum = 0;
            int tap = 0;
            for (int i = newest; i < history.length; i++) {
                sum += coefficients[tap++] * history[i];
            }
            for (int i = 0; i < newest; i++) {
                sum += coefficients[tap++] * history[i];
            }
            return (short) (sum >> 15);
        }
    }

    private static final class Biquad {
        private final float b0;
        private final float b1;
        private final float b2;
        private final float a1;
        private final float a2;
        private float state1;
        private float state2;

        Biquad(float gain, float a1, float a2) {
            b0 = gain;
            b1 = 2 * gain;
            b2 = gain;
            this.a1 = a1;
            this.a2 = a2;
        }

        void process(float[] block) {
            for (int i = 0; i < block.length; i++) {
                float in = block[i];
                float out = b0 * in + state1;
                state1 = b1 * in - a1 * out + state2;
                state2 = b2 * in - a2 * out;
                block[i] = out;
            }
        }
    }

    private Filter() {}

    public static void main(String[] args) {
        Harness.measure(args, Filter::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        short[] coefficients = new short[TAPS];
        for (int i = 0; i < TAPS; i++) {
            coefficients[i] = (short) (random.below(2048) - 1024);
        }
        Fir fir = new Fir(coefficients);
        Biquad[] sections = new Biquad[SECTIONS];
        for (int i = 0; i < SECTIONS; i++) {
            sections[i] = new Biquad(0.25f, random.signal() / 2, 0.25f);
        }
        float[] block = new float[BLOCK];
        int checksum = 0;
        for (int n = 0; n < BLOCKS; n++) {
            for (int i = 0; i < block.length; i++) {
                block[i] = fir.step((short) random.next());
            }
            for (Biquad section : sections) {
                section.process(block);
            }
            for (float sample : block) {
                checksum = 31 * checksum + (int) sample;
            }
        }
        return checksum;
    }
}
