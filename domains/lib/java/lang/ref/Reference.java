package java.lang.ref;

/** A reference that keeps its object alive until the program clears it: no collector does. */
public abstract class Reference<T> {
    private T referent;
    private ReferenceQueue<? super T> queue;

    /** The next in a queue. The last one points at itself, so that null means "in no queue". */
    Reference<?> next;

    Reference(T referent, ReferenceQueue<? super T> queue) {
        this.referent = referent;
        this.queue = queue;
    }

    public static void reachabilityFence(Object object) {}

    public T get() { return referent; }
    public final boolean refersTo(T object) { return referent == object; }
    public void clear() { referent = null; }
    public boolean isEnqueued() { return next != null; }

    public boolean enqueue() {
        referent = null;
        if (queue == null) {
            return false;
        }
        queue.push(this);
        queue = null;
        return true;
    }
}
