// jino: targets "mps2-an386"
// jino: optimize "size"
/** Every format here is plain, so the library is built without its checks of them. Arguments can still be wrong. */
public class PlainFormats {
    static final int ONE = System.nanoTime() == Long.MIN_VALUE ? 0 : 1;

    public static void main(String[] args) {
        System.out.printf("%d|%5d|%-5d|%05d|%+d|%+06d|%d%n", ONE, -ONE, ONE, -42, ONE, -7L, Long.MIN_VALUE);
        System.out.printf("%x|%X|%#x|%#010X|%-6x|%X%n", -ONE, 0xbeefL, 255, 0xabc, (byte) -2, null);
        System.out.printf("%s|%8s|%-8s|%.2s|%s|%b|%6b|%c|%-3c|%%%n", "a", "b", ONE, "xyz", null, "", null, 'é', 0x1F600);
        System.out.println(String.format("%f|%.0f|%8.3f|%-8.1f|%+09.2f|%e|%.1e", 0.1, 2.5, -1.0005, 9.96f, 1.5, 1e-7, 99.9));
        Object loud = new Object() {
            @Override
            public String toString() {
                System.out.print("<asked>");
                return "answer";
            }
        };
        System.out.printf("before %s after%n", loud);
        for (Object[] arguments : new Object[][] {{ONE}, {ONE, "text"}, {ONE, 'c'}, {1.5, 2}}) {
            try {
                System.out.printf("first %d, second %-4d%n", arguments);
            } catch (java.util.IllegalFormatException e) {
                System.out.println(e);
            }
        }
    }
}
