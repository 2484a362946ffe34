package south;

public class Twin {
    private static int count = 100;

    public static int next() {
        return count++;
    }
}
