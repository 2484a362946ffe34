package jino.patch;

import java.util.concurrent.atomic.LongAdder;
import jino.patch.CompletableFuturePatch.AltResult;
import jino.patch.CompletableFuturePatch.BiCompletion;
import jino.patch.CompletableFuturePatch.Completion;
import jino.patch.SkipListPatch.Index;
import jino.patch.SkipListPatch.Node;
import jino.vm.Replacement;
import jino.vm.Replaces;

/**
 * The accesses that skip lists and futures make through handles. A call's signature is that of its arguments, which
 * here settles the field, so all handles are one object. No safepoint lies within an access, which makes it atomic.
 */
@Replaces(value = "java.lang.invoke.VarHandle", dropInitializer = true)
class VarHandlePatch {
    @Replacement
    VarHandlePatch() {}

    public static void acquireFence() {}
    public static void releaseFence() {}
    public static void fullFence() {}

    boolean compareAndSet(Node node, Node old, Node next) { return node.next == old && (node.next = next) == next; }
    boolean compareAndSet(Node node, Object old, Object val) { return node.val == old && (node.val = val) == val; }
    boolean compareAndSet(Node node, Object old, Void none) { return compareAndSet(node, old, (Object) null); }
    boolean compareAndSet(Index at, Index old, Index right) { return at.right == old && (at.right = right) == right; }
    boolean compareAndSet(Index at, Index old, Void none) { return compareAndSet(at, old, (Index) null); }
    boolean compareAndSet(SkipListPatch map, Index old, Index head) { return map.head == old && (map.head = head) == head; }
    boolean compareAndSet(SkipListPatch map, Void none, Index head) { return compareAndSet(map, (Index) null, head); }
    boolean compareAndSet(SkipListPatch map, Void none, LongAdder sum) { return map.adder == null && (map.adder = sum) == sum; }

    void set(Completion link, Completion next) { link.next = next; }
    void set(Completion link, Void none) { link.next = null; }
    void set(BiCompletion link, Void none) { link.next = null; }
    void setRelease(CompletableFuturePatch future, Object result) { future.result = result; }
    boolean compareAndSet(Completion link, Completion old, Void none) { return weakCompareAndSet(link, old, null); }

    boolean weakCompareAndSet(Completion link, Completion old, Completion next) {
        return link.next == old && (link.next = next) == next;
    }

    boolean compareAndSet(CompletableFuturePatch future, Completion old, Completion top) {
        return future.stack == old && (future.stack = top) == top;
    }

    boolean weakCompareAndSet(CompletableFuturePatch future, Completion old, Completion top) {
        return compareAndSet(future, old, top);
    }

    boolean compareAndSet(CompletableFuturePatch future, Void none, Object result) {
        return future.result == null && (future.result = result) == result;
    }

    boolean compareAndSet(CompletableFuturePatch future, Void none, AltResult result) {
        return compareAndSet(future, none, (Object) result);
    }

    /** The one handle. */
    static final class Only extends VarHandlePatch {
        static final VarHandlePatch HANDLE = new Only();
    }
}
