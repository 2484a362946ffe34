/** The smallest program. It allocates nothing, so its system has no heap. */
public final class Hello {
    private Hello() {}

    /** Greets the console. */
    public static void main(String[] args) {
        System.out.println("Hello, world!");
    }
}
