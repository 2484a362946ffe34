package jino.portal;

import jino.vm.Heap;
import jino.vm.Settings;
import jino.vm.Untyped;
import jino.vm.VM;
import keso.core.NonCopyable;

/**
 * The objects that one task is sending, each once, in breadth-first order. The list is its own work queue, so no graph
 * is too deep. A small graph fits the list that exists from the start, and takes nothing from the heap.
 */
final class Outbox {
    @Untyped
    private static final class Sent {}

    /** Up to this many objects are searched one by one. */
    private static final int FEW = 16;
    /** A list that has grown past this is given up after use. */
    private static final int MOST_KEPT = 256;
    private static final int MOST_BUCKETS = 4096;

    private static final Outbox[] OPEN = new Outbox[Settings.portalContexts()];
    private static Outbox spare = new Outbox();

    private final Sent[] first = new Sent[FEW];
    private Sent[] objects = first;
    private int count;
    private Outbox nextSpare;

    /** Beyond {@link #FEW}: for each hash the last object with it, and for each object the one before. All plus one. */
    private int[] buckets;
    private int[] chain;

    static Outbox open() {
        close();
        Outbox outbox = spare == null ? new Outbox() : spare;
        spare = outbox.nextSpare;
        return OPEN[Peer.context()] = outbox;
    }

    static void close() {
        Outbox outbox = OPEN[Peer.context()];
        if (outbox != null) {
            OPEN[Peer.context()] = null;
            outbox.clear();
            outbox.nextSpare = spare;
            spare = outbox;
        }
    }

    private void clear() {
        if (objects.length > MOST_KEPT) {
            objects = first;
            buckets = chain = null;
            count = 0;
        }
        while (count > 0) {
            VM.setObjectAt(objects, --count, null);
        }
        for (int i = 0; buckets != null && i < buckets.length; i++) {
            buckets[i] = 0;
        }
    }

    /** The object's place in the list, or -1 if it arrives as null. */
    int add(Object object) {
        if (object == null || object instanceof NonCopyable) {
            return -1;
        }
        int index = indexOf(object);
        return index >= 0 ? index : append(object);
    }

    int append(Object object) {
        if (count == objects.length) {
            grow();
        }
        VM.setObjectAt(objects, count, object);
        if (buckets != null) {
            enter(count);
        }
        return count++;
    }

    void addAllReachable() {
        for (int index = 0; index < count; index++) {
            Object object = VM.objectAt(objects, index);
            for (int slot = Cargo.referenceCount(object); --slot >= 0; ) {
                add(Cargo.reference(object, slot));
            }
        }
    }

    private void grow() {
        Sent[] larger = new Sent[2 * count];
        int[] newChain = new int[larger.length];
        buckets = new int[Math.min(count, MOST_BUCKETS)];
        chain = newChain;
        Sent[] smaller = objects;
        objects = larger;
        for (int index = 0; index < count; index++) {
            VM.setObjectAt(larger, index, VM.objectAt(smaller, index));
            VM.setObjectAt(smaller, index, null);
            enter(index);
        }
    }

    private int bucketOf(Object object) {
        return VM.identityHash(object) & buckets.length - 1;
    }

    private void enter(int index) {
        int bucket = bucketOf(VM.objectAt(objects, index));
        chain[index] = buckets[bucket];
        buckets[bucket] = index + 1;
    }

    private int indexOf(Object object) {
        int index = buckets == null ? count - 1 : buckets[bucketOf(object)] - 1;
        while (index >= 0 && VM.objectAt(objects, index) != object) {
            index = buckets == null ? index - 1 : chain[index] - 1;
        }
        return index;
    }

    /**
     * Answers {@link Peer#read}. It runs while the task is in the other domain, so it must not allocate, throw or reach
     * a safepoint. An object that another task has linked in since the list was made arrives as null.
     */
    static int read(int what, int index, int slot) {
        Outbox outbox = OPEN[Peer.context()];
        if (outbox == null || what == Peer.CLOSE) {
            close();
            return 0;
        }
        if (what == Peer.COUNT) {
            return outbox.count;
        }
        Object object = VM.objectAt(outbox.objects, index);
        if (object == null) {
            return Peer.LOST;
        }
        if (what == Peer.REFERENCE) {
            Object referent = Cargo.reference(object, slot);
            return referent == null ? -1 : outbox.indexOf(referent);
        }
        return what == Peer.WORD ? Cargo.word(object, slot) : what == Peer.CODE ? Cargo.code(object) : Heap.hashIfTaken(object);
    }
}
