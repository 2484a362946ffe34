package jino.patch;

import jino.patch.ConcurrentHashMapPatch.Node;
import jino.vm.JavaName;
import jino.vm.Original;
import jino.vm.Replaces;

/** Readers walk the bin's list and never its tree, so that no writer has to wait for one. */
@Replaces(value = "java.util.concurrent.ConcurrentHashMap$TreeBin", dropInitializer = true)
final class ConcurrentTreeBinPatch {
    @JavaName("java.util.concurrent.ConcurrentHashMap$TreeNode")
    static final class TreeNode extends Node {}

    @Original TreeNode first;

    void lockRoot() {}

    void unlockRoot() {}

    Node find(int hash, Object key) {
        Node node = first;
        while (node != null && !(node.hash == hash && (node.key == key || key.equals(node.key)))) {
            node = node.next;
        }
        return node;
    }

    static int tieBreakOrder(Object a, Object b) {
        return TreeBins.breakTie(a, b);
    }
}
