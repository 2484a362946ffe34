import java.io.IOException;
import java.util.Map;
import java.util.Set;
import keso.core.NonCopyable;
import keso.core.Portal;

public interface Store extends Portal {
    enum Colour { RED, GREEN { @Override int weight() { return 2; } }; int weight() { return 1; } }

    final class Secret implements NonCopyable {}

    final class Node {
        Node next;
        Object payload;
        byte small;
        boolean flag;
        char letter;
        float ratio;
        long big;
        double precise;
    }

    final class Refusal extends IOException {
        private static final long serialVersionUID = 1;
        final int code;

        Refusal(int code) {
            super("refused");
            this.code = code;
        }
    }

    double mix(byte a, long b, float c, double d, boolean e);

    Object echo(Object object);

    boolean same(Object a, Object b);

    void keep(int[] numbers);

    int kept();

    int length(Node list);

    String take(Set<Colour> colours, Map<Object, String> names, Object key);

    void fail(int how) throws IOException;

    int count();

    default String describe() {
        return "a store";
    }
}
