public final class Mortal implements Runnable {
    private int runs;

    @Override
    public void run() {
        System.out.println("mortal runs");
        if (++runs == 2) {
            throw new UnsupportedOperationException();
        }
    }
}
