/** Changes the graph without the baton. */
public final class Handler implements Runnable {
    static int runs;

    @Override
    public void run() {
        runs++;
        Model.mutate();
    }
}
