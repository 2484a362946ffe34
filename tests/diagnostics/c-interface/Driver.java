import keso.core.Export;
import keso.core.NoHeapAllocation;

public final class Driver {
    static Object kept;

    private Driver() {}

    static native void fill(byte[] buffer);

    static native int status();

    @Export
    static void remember(int size) {
        kept = new int[size];
    }

    public static final class Handler implements Runnable {
        private final byte[] buffer = new byte[4];

        @Override
        public void run() {
            if (status() != 0) {
                fill(buffer);
            }
        }
    }

    public static final class Promise implements Runnable {
        @NoHeapAllocation
        @Override
        public void run() {
            fill(null);
            System.out.println(kept == null);
        }
    }
}
