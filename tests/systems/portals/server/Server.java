import java.io.IOException;
import java.util.Map;
import java.util.Set;
import keso.core.PortalService;

public final class Server implements Store {
    private static final class Private extends IllegalStateException {
        private static final long serialVersionUID = 1;

        Private() {
            super("only the server has my class");
        }
    }

    private static Node hoard;
    private int[] kept = {-1};

    public Server() {}

    @Override public double mix(byte a, long b, float c, double d, boolean e) { return e ? a + b + c + d : 0; }
    @Override public Object echo(Object object) { return object; }
    @Override public boolean same(Object a, Object b) { return a == b; }
    @Override public void keep(int[] numbers) { (kept = numbers)[1] = 99; }
    @Override public int kept() { return kept[0]; }
    @Override public int count() { return ((Counter) PortalService.lookup("counter")).next(); }
    @Override public String describe() { return "the server"; }

    @Override
    public int length(Node list) {
        int length = 0;
        for (; list != null; list = list.next) {
            length++;
        }
        return length;
    }

    @Override
    public String take(Set<Colour> colours, Map<Object, String> names, Object key) {
        return colours.remove(Colour.GREEN) + " " + colours.size() + " " + names.get(key);
    }

    @Override
    public void fail(int how) throws IOException {
        switch (how) {
            case 0 -> throw new Refusal(7);
            case 1 -> throw new Private();
            case 2 -> kept[how] = 0;
            default -> {
                while (true) {
                    Node node = new Node();
                    node.payload = new long[400];
                    node.next = hoard;
                    hoard = node;
                }
            }
        }
    }
}
