// jino: heap "coffeebreak" size="48KiB"
// jino: size-under "copying" size="96KiB"
// jino: size-under "fragment-tolerant" size="64KiB"
/** Rewires a random graph of objects of many sizes through hundreds of collections, and checks every one it meets. */
public class GraphMutation {
    static class Node {
        final int id;
        final int hash = System.identityHashCode(this);
        final byte[] payload;
        final Node[] edges;

        Node(int id, int payloadBytes, int degree) {
            this.id = id;
            payload = new byte[payloadBytes];
            edges = new Node[degree];
            for (int i = 0; i < payloadBytes; i++) {
                payload[i] += (byte) (id + i);
            }
        }

        boolean intact() {
            for (int i = 0; i < payload.length; i++) {
                if (payload[i] != (byte) (id + i)) {
                    return false;
                }
            }
            return hash == hashCode();
        }
    }

    static final class Labelled extends Node {
        final long wide;
        final String label;

        Labelled(int id, int payloadBytes, int degree) {
            super(id, payloadBytes, degree);
            wide = id * 0x100000001L;
            label = Integer.toString(id);
        }

        @Override
        boolean intact() {
            return super.intact() && wide == id * 0x100000001L && label.equals(Integer.toString(id));
        }
    }

    static final Node[] ROOTS = new Node[24];
    static int seed = 2463534;

    static int random(int bound) {
        seed ^= seed << 13;
        seed ^= seed >>> 17;
        seed ^= seed << 5;
        return (seed >>> 1) % bound;
    }

    static Node fresh(int id) {
        int bytes = random(16) == 0 ? random(300) : random(20);
        return random(3) == 0 ? new Labelled(id, bytes, 1 + random(4)) : new Node(id, bytes, 1 + random(4));
    }

    static Node wander() {
        Node node = ROOTS[random(ROOTS.length)];
        for (int steps = random(4); steps > 0; steps--) {
            Node next = node.edges[random(node.edges.length)];
            node = next == null ? node : next;
        }
        return node;
    }

    /** A node that loses its root loses its edges, which bounds the live data. */
    static void replaceRoot(int id) {
        int slot = random(ROOTS.length);
        java.util.Arrays.fill(ROOTS[slot].edges, null);
        ROOTS[slot] = fresh(id);
    }

    public static void main(String[] args) {
        for (int i = 0; i < ROOTS.length; i++) {
            ROOTS[i] = fresh(i);
        }
        int hash = 0;
        int damaged = 0;
        for (int step = 1; step <= 100_000; step++) {
            Node[] edges = ROOTS[random(ROOTS.length)].edges;
            switch (random(5)) {
                case 0 -> replaceRoot(step);
                case 1 -> edges[random(edges.length)] = wander();
                case 2 -> {
                    Node[] source = wander().edges;
                    System.arraycopy(source, 0, edges, 0, Math.min(source.length, edges.length));
                }
                case 3 -> {
                    // For a moment, only this local holds the node.
                    Node moved = edges[0];
                    edges[0] = null;
                    edges[0] = fresh(step);
                    ROOTS[random(ROOTS.length)].edges[0] = moved;
                }
                default -> edges[random(edges.length)] = fresh(step);
            }
            Node met = wander();
            hash = 31 * hash + met.id;
            damaged += met.intact() ? 0 : 1;
            if (step % 20_000 == 0) {
                System.out.println("step " + step + " hash " + hash + " damaged " + damaged);
            }
        }
    }
}
