package jino.patch;

import jino.vm.Cold;
import jino.vm.JavaName;
import jino.vm.Original;
import jino.vm.Replaces;
import jino.vm.Settings;

/** Frees tree bins of reflection, and leaves them out of images that are optimised for size. */
@Replaces("java.util.HashMap")
final class HashMapPatch {
    private static final int SMALLEST_TABLE_WITH_TREES = 64;

    @JavaName("java.util.HashMap$Node")
    static class Node {
        Node next;
    }

    @JavaName("java.util.HashMap$TreeNode")
    static final class TreeNode extends Node {
        TreeNode prev;

        native void treeify(Node[] table);
    }

    @Original
    native Node[] resize();

    @Original
    native TreeNode replacementTreeNode(Node node, Node next);

    /** Called when a bin has grown long. */
    @Cold
    void treeifyBin(Node[] table, int hash) {
        if (table.length < SMALLEST_TABLE_WITH_TREES) {
            resize();
        } else if (!Settings.optimizeSize()) {
            int bin = hash & table.length - 1;
            TreeNode first = replacementTreeNode(table[bin], null);
            TreeNode last = first;
            for (Node node = table[bin].next; node != null; node = node.next) {
                TreeNode converted = replacementTreeNode(node, null);
                converted.prev = last;
                last.next = converted;
                last = converted;
            }
            table[bin] = first;
            first.treeify(table);
        }
    }

    static Class<?> comparableClassFor(Object key) {
        return TreeBins.comparableClass(key);
    }

    static int compareComparables(Class<?> type, Object key, Object other) {
        return TreeBins.compare(type, key, other);
    }
}
