package control;

public class Parts {
    public class Inner implements Runnable {
        @Override
        public void run() {}
    }

    public static class Plain {}
}
