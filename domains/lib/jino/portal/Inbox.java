package jino.portal;

import jino.vm.Heap;
import jino.vm.Settings;
import jino.vm.Untyped;
import jino.vm.VM;

/** The copies that one task is receiving, in the order of the sender's {@link Outbox}. They are roots until it closes. */
final class Inbox {
    @Untyped
    private static final class Received {}

    private static final int FEW = 16;
    private static final int MOST_KEPT = 256;

    private static final Inbox[] OPEN = new Inbox[Settings.portalContexts()];
    private static Inbox spare;

    static {
        for (int left = Pool.firstBoxes(); left > 0; left--) {
            Inbox box = new Inbox();
            box.nextSpare = spare;
            spare = box;
        }
    }

    private final Received[] first = new Received[FEW];
    private Received[] objects = first;
    private int count;
    private Inbox nextSpare;

    /** Copies all that the peer has listed, and releases the peer. Null if that faulted meanwhile. */
    static Inbox receive() {
        close();
        Inbox inbox = spare == null ? new Inbox() : spare;
        spare = inbox.nextSpare;
        OPEN[Peer.context()] = inbox;
        inbox.copyAll();
        if (Peer.release()) {
            return inbox;
        }
        close();
        return null;
    }

    /** First makes every object and then links them, which keeps cycles and sharing. */
    private void copyAll() {
        int total = Peer.read(Peer.COUNT, 0, 0);
        if (total > objects.length) {
            objects = new Received[total < MOST_KEPT / 2 ? 2 * total : total];
        }
        while (count < total) {
            int code = Peer.read(Peer.CODE, count, 0);
            Object copy = Cargo.create(code, count);
            // A copied hash table finds its keys only if they keep their identity hashes.
            if (code >= 0 && copy != null) {
                Heap.giveHash(copy, Peer.read(Peer.HASH, count, 0));
            }
            VM.setObjectAt(objects, count++, copy);
        }
        for (int index = 0; index < total; index++) {
            int code = Peer.read(Peer.CODE, index, 0);
            if (code >= 0) {
                Cargo.link(get(index), code, index, this);
            }
        }
    }

    Object get(int index) {
        return index < 0 || index >= count ? null : VM.objectAt(objects, index);
    }

    /** The copy of what the sender's object at {@code index} refers to. */
    Object referent(int index, int slot) {
        return get(Peer.read(Peer.REFERENCE, index, slot));
    }

    static void close() {
        Inbox inbox = OPEN[Peer.context()];
        if (inbox == null) {
            return;
        }
        OPEN[Peer.context()] = null;
        if (inbox.objects.length > (Pool.keepsAllocated() ? MOST_KEPT : FEW)) {
            inbox.objects = inbox.first;
            inbox.count = 0;
        }
        while (inbox.count > 0) {
            VM.setObjectAt(inbox.objects, --inbox.count, null);
        }
        inbox.nextSpare = spare;
        spare = inbox;
    }
}
