import java.lang.ref.WeakReference;

/** A random graph on the heap, and its shadow in numbers outside the heap. Every operation changes both. */
final class Model {
    static final int NODES = 1500;
    private static final int ROOTS = 12;
    private static final int MOST_LIVE = 50;

    private static final Error MISMATCH = new Error("the heap differs from its shadow");

    /** Node 0 is null. */
    private static final short[] EDGES = new short[NODES * 8];
    private static final short[] EDGE_BASE = new short[NODES + 1];
    private static final short[] VERSION = new short[NODES];
    private static final short[] HASH = new short[NODES];
    private static final short[] SEEN = new short[NODES];
    private static final short[] ROOT_IDS = new short[ROOTS];

    private static final Node[] ROOT = new Node[ROOTS];
    private static WeakReference<Node> weak;
    private static int weakId;

    static int made = 1;
    private static int seed = 20_240_229;
    private static short stamp;

    private Model() {}

    static int random(int bound) {
        seed = seed * 1_103_515_245 + 12_345;
        return (seed >>> 9) % bound;
    }

    static void require(boolean holds) {
        if (!holds) {
            throw MISMATCH;
        }
    }

    private static int idOf(Node node) {
        return node == null ? 0 : node.id;
    }

    private static Node follow(Node node, int index) {
        Node target = node.edge(index);
        require(idOf(target) == EDGES[EDGE_BASE[node.id] + index]);
        return target;
    }

    private static void link(Node node, int index, Node target) {
        node.setEdge(index, target);
        EDGES[EDGE_BASE[node.id] + index] = (short) idOf(target);
    }

    private static void setRoot(int index, Node node) {
        ROOT[index] = node;
        ROOT_IDS[index] = (short) idOf(node);
    }

    /** The end of a short random walk. */
    private static Node pick() {
        int root = random(ROOTS);
        Node node = ROOT[root];
        require(idOf(node) == ROOT_IDS[root]);
        for (int steps = random(5); node != null && steps > 0; steps--) {
            Node next = follow(node, random(node.edges()));
            node = next == null ? node : next;
        }
        return node;
    }

    /** Cuts a node off, so that the caller may hold the only reference. */
    static Node take() {
        Node holder = pick();
        if (holder == null) {
            return null;
        }
        int index = random(holder.edges());
        Node taken = follow(holder, index);
        link(holder, index, null);
        return taken;
    }

    static void put(Node node) {
        Node holder = pick();
        if (node != null && (holder == null || random(12) == 0)) {
            setRoot(random(ROOTS), node);
        } else if (node != null) {
            link(holder, random(holder.edges()), node);
        }
    }

    private static Node enter(Node node) {
        node.id = made++;
        EDGE_BASE[made] = (short) (EDGE_BASE[node.id] + node.edges());
        for (int index = 0; index < node.edges(); index++) {
            EDGES[EDGE_BASE[node.id] + index] = (short) idOf(node.edge(index));
        }
        HASH[node.id] = (short) System.identityHashCode(node);
        rewrite(node);
        return node;
    }

    static void allocate() throws CloneNotSupportedException {
        Node other = random(2) == 0 ? take() : pick();
        if (other != null && other.edges() < 8 && random(6) == 0) {
            put(enter(other.duplicate()));
            return;
        }
        Node node = random(4) == 0 ? new Node.Wide() : new Node();
        node.first = other;
        node.more = random(6) == 0 ? new Node[random(40)] : null;
        node.payload = random(6) == 0 ? new long[random(60)] : null;
        put(enter(node));
        if (random(40) == 0) {
            weak = new WeakReference<>(node);
            weakId = node.id;
        }
    }

    private static long content(Node node, int index) {
        return 0x0123_4567_89AB_CDEFL * (node.id + 31L * index + 977L * VERSION[node.id]);
    }

    private static void rewrite(Node node) {
        VERSION[node.id]++;
        for (int index = 0; node.payload != null && index < node.payload.length; index++) {
            node.payload[index] = content(node, index);
        }
        if (node instanceof Node.Wide wide) {
            wide.extra = node;
            wide.low = content(node, -1);
            wide.between = node.id;
            wide.high = content(node, -2);
            wide.highest = content(node, -3);
        }
    }

    private static void checkContents(Node node) {
        require(HASH[node.id] == (short) System.identityHashCode(node));
        for (int index = 0; node.payload != null && index < node.payload.length; index++) {
            require(node.payload[index] == content(node, index));
        }
        if (node instanceof Node.Wide wide) {
            require(wide.extra == node && wide.low == content(node, -1) && wide.between == node.id);
            require(wide.high == content(node, -2) && wide.highest == content(node, -3));
        }
    }

    /** An operation that allocates nothing, and so suits an interrupt handler too. */
    static void mutate() {
        Node node = pick();
        if (node == null) {
            return;
        }
        switch (random(6)) {
            case 0, 1 -> put(take());
            case 2 -> put(node);
            case 3 -> copyEdges(node, random(2) == 0 ? node : pick());
            case 4 -> {
                checkContents(node);
                rewrite(node);
            }
            default -> {
                Node referent = weak == null || random(20) != 0 ? null : weak.get();
                require(referent == null || referent.id == weakId);
                put(referent);
            }
        }
    }

    private static void copyEdges(Node source, Node target) {
        if (target != null && source.more != null && target.more != null) {
            int count = random(Math.min(source.more.length, target.more.length) + 1);
            int from = random(source.more.length - count + 1);
            int to = random(target.more.length - count + 1);
            System.arraycopy(source.more, from, target.more, to, count);
            System.arraycopy(EDGES, EDGE_BASE[source.id] + 2 + from, EDGES, EDGE_BASE[target.id] + 2 + to, count);
        }
    }

    /** Compares all that is reachable with the shadow, and prunes the graph if it has outgrown the heap. */
    static void compare(Node held) {
        stamp++;
        int live = visit(held, 0);
        for (int root = 0; root < ROOTS; root++) {
            require(idOf(ROOT[root]) == ROOT_IDS[root]);
            live = visit(ROOT[root], live);
        }
        require(weak == null || SEEN[weakId] != stamp || weak.get() != null);
    }

    private static int visit(Node node, int before) {
        if (node == null || SEEN[node.id] == stamp) {
            return before;
        }
        SEEN[node.id] = stamp;
        checkContents(node);
        int live = before + 1;
        for (int index = 0; index < node.edges(); index++) {
            Node target = follow(node, index);
            if (live >= MOST_LIVE && target != null && SEEN[target.id] != stamp) {
                link(node, index, null);
            } else {
                live = visit(target, live);
            }
        }
        return live;
    }
}
