package jino.patch;

import jino.vm.Replaces;

/** Spares every key class the identity hash that the JDK takes to break ties. */
@Replaces("java.util.HashMap$TreeNode")
final class HashMapTreeNodePatch {
    static int tieBreakOrder(Object a, Object b) {
        return TreeBins.breakTie(a, b);
    }
}
