/** An object of the graph. Its edges are two fields and then the elements of an array. */
class Node implements Cloneable {
    int id;
    Node first;
    Node second;
    Node[] more;
    long[] payload;

    /** Larger than a block, with longs that a split must not tear. */
    static final class Wide extends Node {
        Node extra;
        long low;
        int between;
        long high;
        long highest;
    }

    int edges() {
        return 2 + (more == null ? 0 : more.length);
    }

    Node edge(int index) {
        return index == 0 ? first : index == 1 ? second : more[index - 2];
    }

    void setEdge(int index, Node target) {
        if (index == 0) {
            first = target;
        } else if (index == 1) {
            second = target;
        } else {
            more[index - 2] = target;
        }
    }

    Node duplicate() throws CloneNotSupportedException {
        Node copy = (Node) clone();
        copy.more = more == null ? null : more.clone();
        copy.payload = payload == null ? null : payload.clone();
        return copy;
    }
}
