package north;

public class Twin {
    private static int count = 1;

    public static int next() {
        return count++;
    }
}
