package jino.gc;

import java.lang.ref.Reference;
import jino.vm.Address;
import jino.vm.Heap;
import jino.vm.Inline;
import jino.vm.NoInline;

/**
 * The weak references of the domain, in lists that keep neither them nor their objects alive.
 *
 * <p>A reference holds its object and its link as bare addresses, which no collector traces. Once marking is complete,
 * a collector sifts the lists: it drops the references that are dead, clears those whose objects are, and updates the
 * rest. A cleared reference that has a queue waits in a second list until some queue is polled, so the collector runs
 * no code of the library. A program without weak references pays nothing, since {@code used} is then a constant.
 */
public final class WeakReferences {
    private static boolean used;

    private static volatile Address active;
    private static volatile Address cleared;
    private static Address unsiftedActive;
    private static Address unsiftedCleared;

    private WeakReferences() {}

    public static void register(Reference<?> reference, Object object) {
        used = true;
        reference.weakObject = Heap.collector().storeWeakly(Address.of(object));
        reference.weakLink = active;
        active = Heap.collector().storeWeakly(Address.of(reference));
    }

    public static Object objectOf(Reference<?> reference) {
        Address stored = reference.weakObject;
        return stored.isZero() ? null : Heap.collector().loadWeakly(stored).toObject();
    }

    /** A use of the object that the optimiser leaves in. */
    @Inline
    public static void keepAlive(Object object) {
        if (used) {
            touch(object);
        }
    }

    private static native void touch(Object object);

    /** A reference that a collector has cleared and that is yet to be enqueued, or null. */
    @NoInline
    public static Reference<?> takeCleared() {
        if (!used) {
            return null;
        }
        int lock = Handlers.exclude();
        Reference<?> first = cleared.isZero() ? null : at(Heap.collector().loadWeakly(cleared));
        if (first != null) {
            cleared = first.weakLink;
        }
        Handlers.admit(lock);
        return first;
    }

    /** References that are registered from now on are not part of this pass. */
    @Inline
    public static void beginSifting() {
        if (used) {
            unsiftedActive = active;
            unsiftedCleared = cleared;
            active = cleared = Address.zero();
        }
    }

    /** Sifts up to {@code count} references, and tells whether the pass is complete. */
    @Inline
    public static boolean sift(Sieve sieve, int count) {
        for (int left = count; used && !(unsiftedActive.isZero() && unsiftedCleared.isZero()); left--) {
            if (left == 0) {
                return false;
            }
            siftOne(sieve);
        }
        return true;
    }

    private static void siftOne(Sieve sieve) {
        boolean isCleared = unsiftedActive.isZero();
        Address before = isCleared ? unsiftedCleared : unsiftedActive;
        Address now = sieve.survivor(before);
        Reference<?> reference = at(sieve.place(now.isZero() ? before : now));
        if (isCleared) {
            unsiftedCleared = reference.weakLink;
        } else {
            unsiftedActive = reference.weakLink;
        }
        // One that the program has cleared itself is never enqueued.
        if (now.isZero() || !isCleared && reference.weakObject.isZero()) {
            return;
        }
        if (!isCleared) {
            reference.weakObject = sieve.survivor(reference.weakObject);
        }
        if (!reference.weakObject.isZero()) {
            reference.weakLink = active;
            active = now;
        } else if (reference.hasQueue) {
            reference.weakLink = cleared;
            cleared = now;
        }
    }

    @Inline
    private static Reference<?> at(Address address) {
        return (Reference<?>) address.toObject();
    }
}
