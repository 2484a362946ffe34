package meter;

public final class Urgent implements Runnable {
    public Urgent() {}

    @Override
    public void run() {
        Stopwatch.stop();
    }
}
