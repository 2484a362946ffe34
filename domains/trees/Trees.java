package trees;

import keso.core.Config;
import keso.core.Measure;

/**
 * Builds and drops binary trees of many sizes beside long-lived data, in the manner of GCBench.
 *
 * <p>It does little but allocate, so it shows collectors at their most costly. The property {@code depth} sets its size.
 */
public final class Trees {
    private static final int DEPTH = Config.getInt("depth", 10);
    private static final int ROUNDS = Config.getInt("rounds", 8);
    private static final int SHALLOWEST = 4;

    private static final class Node {
        Node left;
        Node right;
        int depth;
        int serial;

        Node(Node left, Node right, int depth) {
            this.left = left;
            this.right = right;
            this.depth = depth;
            serial = made++;
        }

        int checksum() {
            return left == null ? serial : 31 * left.checksum() + right.checksum() + depth;
        }
    }

    private static int made;

    private Trees() {}

    private static Node topDown(Node node) {
        if (node.depth > 0) {
            node.left = new Node(null, null, node.depth - 1);
            node.right = new Node(null, null, node.depth - 1);
            topDown(node.left);
            topDown(node.right);
        }
        return node;
    }

    private static Node bottomUp(int depth) {
        return depth == 0 ? new Node(null, null, 0) : new Node(bottomUp(depth - 1), bottomUp(depth - 1), depth);
    }

    /** As many nodes at each depth, half of them in trees that grow from the root. */
    private static int round() {
        int sum = 0;
        for (int depth = DEPTH; depth >= SHALLOWEST; depth -= 2) {
            for (int trees = 1 << DEPTH - depth; trees > 0; trees--) {
                sum = 31 * sum + topDown(new Node(null, null, depth)).checksum();
                sum = 31 * sum + bottomUp(depth).checksum();
            }
        }
        return sum;
    }

    public static void main(String[] args) {
        int sum = bottomUp(DEPTH + 1).checksum();
        Node longLived = topDown(new Node(null, null, DEPTH));
        int[] array = new int[2 << DEPTH];
        for (int index = 0; index < array.length; index++) {
            array[index] = index * index;
        }
        for (int round = 0; round < ROUNDS; round++) {
            Measure.beginFrame();
            sum = 31 * sum + round() + array[sum & array.length - 1];
            Measure.endFrame();
        }
        System.out.print("checksum ");
        System.out.println(sum + longLived.checksum());
        if (Config.getBoolean("latency", false)) {
            Urgent.report();
        }
    }
}
