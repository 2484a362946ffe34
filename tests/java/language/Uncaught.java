/** An uncaught exception runs the finally blocks on its way out, and ends the program with status 1. */
public class Uncaught {
    @SuppressWarnings("serial")
    static class Failure extends IllegalStateException {
        Failure(Throwable cause) {
            super("gave up", cause);
        }
    }

    static int parse(int[] digits, int index) {
        try {
            return digits[index] + 10 * parse(digits, index + 1);
        } finally {
            System.out.println("leaving " + index);
        }
    }

    public static void main(String[] args) {
        // Assertions are off by default, so this neither prints nor throws.
        assert parse(null, 0) > 0;
        try {
            parse(new int[] {1, 2}, 0);
        } catch (ArithmeticException e) {
            System.out.println("wrong handler");
        } catch (IndexOutOfBoundsException e) {
            throw new Failure(e);
        } finally {
            System.out.print("last words, with no newline");
        }
    }
}
