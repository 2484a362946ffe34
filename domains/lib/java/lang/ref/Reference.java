package java.lang.ref;

import jino.gc.WeakReferences;
import jino.vm.Address;
import jino.vm.Heap;

/** A weak reference keeps its object where only {@link WeakReferences} looks. Any other keeps it alive. */
@SuppressWarnings("exports")
public abstract class Reference<T> {
    public volatile Address weakObject;
    public Address weakLink;
    public boolean hasQueue;

    private boolean isWeak;
    private T referent;
    private ReferenceQueue<? super T> queue;

    /** The next in a queue. The last one points at itself, so that null means "in no queue". */
    Reference<?> next;

    Reference(T referent, ReferenceQueue<? super T> queue) {
        this.referent = referent;
        this.queue = queue;
    }

    /** Lets go of the object, if the domain's collector can tell when it is dead. */
    final void weaken() {
        if (referent != null && Heap.collector().holdsWeakly(this)) {
            hasQueue = queue != null;
            isWeak = true;
            WeakReferences.register(this, referent);
            referent = null;
        }
    }

    /** Moves the references that the collector has cleared into their queues. */
    static void enqueueCleared() {
        for (Reference<?> cleared; (cleared = WeakReferences.takeCleared()) != null; ) {
            cleared.enqueue();
        }
    }

    public static void reachabilityFence(Object object) { WeakReferences.keepAlive(object); }

    public T get() { return object(); }
    public final boolean refersTo(T object) { return object() == object; }
    public void clear() { forget(); }

    @SuppressWarnings("unchecked")
    private T object() { return isWeak ? (T) WeakReferences.objectOf(this) : referent; }

    private void forget() {
        referent = null;
        if (isWeak) {
            weakObject = Address.zero();
        }
    }

    public boolean isEnqueued() {
        enqueueCleared();
        return next != null;
    }

    public boolean enqueue() {
        forget();
        if (queue == null) {
            return false;
        }
        queue.push(this);
        queue = null;
        return true;
    }
}
