public final class Handler implements Runnable {
    static volatile Object last;

    static void remember() {
        last = new Object[] {last};
    }

    @Override
    public void run() {
        remember();
    }
}
