package meter;

import keso.core.Measure;

/** Keeps 16 samples of 256 bytes alive, and reads past a sample's end in frame 41. The tests know its line numbers. */
public final class Main {
    private static final int[][] RECENT = new int[16][];

    private Main() {}

    public static void main(String[] args) {
        int frames = Integer.parseInt(args[0]);
        int sum = 0;
        for (int frame = 1; frame != frames + 1 || frames == 0; frame++) {
            Measure.beginFrame();
            sum += process(frame);
            Measure.endFrame();
            if (frames == 0 && frame == 40) {
                System.out.println("looping");
                spin();
            }
        }
        System.out.println(sum);
    }

    private static int process(int frame) {
        int[] sample = new int[62];
        RECENT[frame % 16] = sample;
        sample[frame] = frame;
        return read(sample, frame) + walk(sample, frame + 21, RECENT[1][0] + 2);
    }

    private static int walk(int[] sample, int index, int depth) {
        if (depth == 0) {
            return read(sample, index);
        }
        return walk(sample, index, depth - 1) ^ depth;
    }

    private static int read(int[] sample, int index) {
        return sample[index];
    }

    private static void spin() {
        while (RECENT[0] != null) {
            RECENT[0][0]++;
        }
    }
}
