package bench;

/**
 * Builds and drops binary trees of several depths, top down and bottom up, beside a tree and an array that stay
 * alive. It follows the plan of GCBench by Ellis, Kovac and Boehm. At most 3,070 nodes and the array are live at once.
 */
public final class Trees {
    private static final int LONG_LIVED_DEPTH = 10;
    private static final int MIN_DEPTH = 3;
    private static final int MAX_DEPTH = 9;
    private static final int NODES_PER_DEPTH = 1 << 16;
    private static final int ARRAY_LENGTH = 2000;

    private static final class Node {
        Node left;
        Node right;
        final int value;

        Node(Node left, Node right, int value) {
            this.left = left;
            this.right = right;
            this.value = value;
        }
    }

    private Trees() {}

    public static void main(String[] args) {
        Harness.measure(args, Trees::run);
    }

    static int run(int seed) {
        Node longLived = topDown(LONG_LIVED_DEPTH, seed);
        int[] sums = new int[ARRAY_LENGTH];
        int next = 0;
        for (int depth = MIN_DEPTH; depth <= MAX_DEPTH; depth += 2) {
            for (int i = 0; i < NODES_PER_DEPTH >> (depth + 2); i++) {
                sums[next++ % sums.length] += sum(topDown(depth, seed + i));
                sums[next++ % sums.length] += sum(bottomUp(depth, seed - i));
            }
        }
        int checksum = sum(longLived);
        for (int sum : sums) {
            checksum = 31 * checksum + sum;
        }
        return checksum;
    }

    /** Parents come before their children, so old objects get references to new ones. */
    private static Node topDown(int depth, int value) {
        Node root = new Node(null, null, value);
        populate(root, depth);
        return root;
    }

    private static void populate(Node node, int depth) {
        if (depth > 0) {
            node.left = new Node(null, null, 3 * node.value);
            node.right = new Node(null, null, node.value + 1);
            populate(node.left, depth - 1);
            populate(node.right, depth - 1);
        }
    }

    private static Node bottomUp(int depth, int value) {
        if (depth == 0) {
            return new Node(null, null, value);
        }
        return new Node(bottomUp(depth - 1, 3 * value), bottomUp(depth - 1, value + 1), value);
    }

    private static int sum(Node node) {
        return node.left == null ? node.value : node.value + 5 * sum(node.left) + sum(node.right);
    }
}
