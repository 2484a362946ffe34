import keso.core.AlarmService;

/** A periodic task queues samples, and a background task works through them. Together they fill the heap many times. */
public final class Sensors {
    private static final int SAMPLES = 300;
    private static final Object LOCK = new Object();

    private static Sample newest;

    private Sensors() {}

    record Sample(int number, float[] values, Sample older) {}

    static final class Sampler implements Runnable {
        private int taken;

        @Override
        public void run() {
            float[] values = new float[8];
            for (int i = 0; i < values.length; i++) {
                values[i] = (taken + i) * 0.25f;
            }
            synchronized (LOCK) {
                newest = new Sample(++taken, values, newest);
            }
            if (taken == SAMPLES) {
                AlarmService.cancelAlarm(AlarmService.getAlarmByName("sampling"));
            }
        }
    }

    public static void main(String[] args) {
        long numbers = 0;
        double sum = 0;
        for (int seen = 0; seen < SAMPLES; ) {
            Sample[] batch = new Sample[1];
            synchronized (LOCK) {
                batch[0] = newest;
                newest = null;
            }
            for (Sample sample = batch[0]; sample != null; sample = sample.older(), seen++) {
                numbers += sample.number();
                for (float value : sample.values().clone()) {
                    sum += Math.sqrt(value * value);
                }
            }
        }
        System.out.println("numbers " + numbers + ", sum " + (long) sum + ", " + System.nanoTime() / 1_000_000 + " ms");
    }
}
