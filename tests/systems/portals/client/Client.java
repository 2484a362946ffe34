import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import keso.core.DomainFaultException;
import keso.core.PortalService;

public final class Client {
    private static final class Private {}

    private static final Store STORE = (Store) PortalService.lookup("store");

    private Client() {}

    public static void main(String[] args) {
        System.out.println("numbers " + (long) (4 * STORE.mix((byte) -3, 1L << 40, 0.5f, 0.25, true)));
        System.out.println("default " + STORE.describe() + ", nested " + STORE.count() + STORE.count());
        graphs();
        arrays();
        collections();
        failures();
    }

    private static void graphs() {
        Store.Node a = new Store.Node();
        Store.Node b = new Store.Node();
        a.next = b;
        b.next = a;
        a.payload = b.payload = "shared \u20ac";
        a.small = -2;
        a.flag = true;
        a.letter = '\uffee';
        a.ratio = 1.5f;
        a.big = Long.MIN_VALUE + 5;
        a.precise = -0.125;
        Store.Node copy = (Store.Node) STORE.echo(a);
        System.out.println("cycle " + (copy != a) + " " + (copy.next.next == copy) + " " + (copy.payload == copy.next.payload));
        System.out.println("fields " + copy.payload + " " + copy.small + " " + copy.flag + " " + (int) copy.letter + " "
                + (copy.ratio == 1.5f) + " " + copy.big + " " + (copy.precise == -0.125));
        System.out.println("sharing " + STORE.same(a, a) + " " + STORE.same(a, b) + " " + STORE.same(null, new Store.Secret()));
        System.out.println("constants " + (STORE.echo(Store.Colour.GREEN) == Store.Colour.GREEN) + " "
                + (STORE.echo(Boolean.TRUE) == Boolean.TRUE) + " " + (STORE.echo(Store.Node.class) == Store.Node.class) + " " + STORE.echo(null));
        Store.Node list = null;
        for (int i = 0; i < 300; i++) {
            Store.Node node = new Store.Node();
            node.next = list;
            list = node;
        }
        System.out.println("list " + STORE.length(list) + " " + STORE.length(list.next));
    }

    private static void arrays() {
        int[] numbers = {1, 2};
        STORE.keep(numbers);
        numbers[0] = 5;
        System.out.println("isolation " + STORE.kept() + " " + numbers[1]);
        Object[] all = {new long[] {1, -1L << 33}, new double[] {2.5}, new boolean[] {true}, new String[][] {{"x", null}}, null};
        all[4] = all;
        Object[] copy = (Object[]) STORE.echo(all);
        System.out.println("arrays " + ((long[]) copy[0])[1] + " " + (((double[]) copy[1])[0] == 2.5) + " " + ((boolean[]) copy[2])[0] + " "
                + ((String[][]) copy[3])[0][0] + " " + (copy[4] == copy));
    }

    private static void collections() {
        Set<Store.Colour> colours = new HashSet<>();
        colours.add(Store.Colour.RED);
        colours.add(Store.Colour.GREEN);
        Map<Object, String> names = new HashMap<>();
        Object key = new Object();
        names.put(key, "found");
        System.out.println("collections " + STORE.take(colours, names, key) + " " + colours.size());
    }

    private static void failures() {
        try {
            STORE.echo(new Private());
        } catch (IllegalArgumentException refused) {
            System.out.println(refused.getMessage());
        }
        for (int how = 0; how < 4; how++) {
            try {
                STORE.fail(how);
            } catch (Store.Refusal refusal) {
                System.out.println("checked " + refusal.getMessage() + " " + refusal.code);
            } catch (DomainFaultException fault) {
                System.out.println("fault, then afresh " + STORE.kept() + " " + STORE.count());
            } catch (IOException | RuntimeException other) {
                System.out.println(other);
            }
        }
    }
}
