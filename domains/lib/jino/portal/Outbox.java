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

    /** The list grows by these, so it needs no large block and is never copied. */
    private static final class Page {
        final Sent[] objects = new Sent[PAGE];

        /** For each object, the place of the one before it with the same hash, plus one. */
        final int[] chain = new int[PAGE];
    }

    /** The objects of one page are searched one by one. */
    private static final int PAGE = 16;
    /** A list that has grown past this many pages is given up after use. */
    private static final int MOST_KEPT = 16;
    private static final int MOST_BUCKETS = 2048;

    private static final Outbox[] OPEN = new Outbox[Settings.portalContexts()];
    private static Outbox spare;

    static {
        for (int left = Pool.firstBoxes(); left > 0; left--) {
            Outbox box = new Outbox();
            box.nextSpare = spare;
            spare = box;
        }
    }

    private final Page[] first = {new Page()};
    private Page[] pages = first;
    private int count;
    private Outbox nextSpare;

    /** With more than one page: for each hash, the place of the last object that has it, plus one. */
    private int[] buckets;

    static Outbox open() {
        close();
        Outbox outbox = spare == null ? new Outbox() : spare;
        spare = outbox.nextSpare;
        // A fault of the receiver can cut `close` short and lose the outbox, which must then keep no other alive.
        outbox.nextSpare = null;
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
        if (pages.length > (Pool.keepsAllocated() ? MOST_KEPT : 1)) {
            pages = first;
            buckets = null;
            count = Math.min(count, PAGE);
        }
        while (count > 0) {
            set(--count, null);
        }
        for (int i = 0; buckets != null && i < buckets.length; i++) {
            buckets[i] = 0;
        }
    }

    private Object get(int index) {
        return VM.objectAt(pages[index / PAGE].objects, index % PAGE);
    }

    private void set(int index, Object object) {
        VM.setObjectAt(pages[index / PAGE].objects, index % PAGE, object);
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
        if (count == pages.length * PAGE) {
            grow();
        }
        if (pages[count / PAGE] == null) {
            pages[count / PAGE] = new Page();
        }
        set(count, object);
        if (buckets != null) {
            enter(count);
        }
        return count++;
    }

    void addAllReachable() {
        for (int index = 0; index < count; index++) {
            Object object = get(index);
            for (int slot = Cargo.referenceCount(object); --slot >= 0; ) {
                add(Cargo.reference(object, slot));
            }
        }
    }

    private void grow() {
        Page[] more = new Page[2 * pages.length];
        System.arraycopy(pages, 0, more, 0, pages.length);
        pages = more;
        if (count / 2 <= MOST_BUCKETS) {
            buckets = new int[count / 2];
            for (int index = 0; index < count; index++) {
                enter(index);
            }
        }
    }

    private int bucketOf(Object object) {
        return VM.identityHash(object) & buckets.length - 1;
    }

    private void enter(int index) {
        int bucket = bucketOf(get(index));
        pages[index / PAGE].chain[index % PAGE] = buckets[bucket];
        buckets[bucket] = index + 1;
    }

    private int indexOf(Object object) {
        int index = buckets == null ? count - 1 : buckets[bucketOf(object)] - 1;
        while (index >= 0 && get(index) != object) {
            index = buckets == null ? index - 1 : pages[index / PAGE].chain[index % PAGE] - 1;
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
        Object object = outbox.get(index);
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
