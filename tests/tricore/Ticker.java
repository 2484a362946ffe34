public final class Ticker implements Runnable {
    static volatile float level = 1;

    @Override
    public void run() {
        level = level * 0.5f + 1;
    }
}
