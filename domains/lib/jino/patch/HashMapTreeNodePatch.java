package jino.patch;

import java.util.HashMap;
import jino.vm.Cold;
import jino.vm.JavaName;
import jino.vm.Original;
import jino.vm.Replaces;

/** Keeps tree bins, which few maps ever get, out of the way, and spares keys the identity hash that breaks ties. */
@Replaces("java.util.HashMap$TreeNode")
final class HashMapTreeNodePatch {
    @JavaName("java.util.HashMap$Node")
    static class Node {}

    @Cold
    @Original
    native HashMapTreeNodePatch getTreeNode(int hash, Object key);

    @Cold
    @Original
    native HashMapTreeNodePatch putTreeVal(HashMap<?, ?> map, Node[] table, int hash, Object key, Object value);

    @Cold
    @Original
    native void removeTreeNode(HashMap<?, ?> map, Node[] table, boolean movable);

    @Cold
    @Original
    native void split(HashMap<?, ?> map, Node[] table, int index, int bit);

    static int tieBreakOrder(Object a, Object b) {
        return TreeBins.breakTie(a, b);
    }
}
