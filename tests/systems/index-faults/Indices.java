import java.util.ArrayList;
import java.util.List;
import keso.core.NoHeapAllocation;

public class Indices {
    public static class Letters implements Runnable {
        private int next;

        @Override
        public void run() {
            System.out.println("abc".charAt(next++));
        }
    }

    public static class Words implements Runnable {
        private final List<String> words = new ArrayList<>(List.of("one", "two"));
        private int next;

        @NoHeapAllocation
        @Override
        public void run() {
            System.out.println(words.get(next++));
        }
    }
}
