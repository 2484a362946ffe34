package java.lang.ref;

/** Holds the references that have been enqueued, the newest first. */
public class ReferenceQueue<T> {
    private Reference<?> newest;

    public ReferenceQueue() {}

    final void push(Reference<?> reference) {
        reference.next = newest == null ? reference : newest;
        newest = reference;
    }

    @SuppressWarnings("unchecked")
    public Reference<? extends T> poll() {
        Reference.enqueueCleared();
        Reference<?> taken = newest;
        if (taken != null) {
            newest = taken.next == taken ? null : taken.next;
            taken.next = null;
        }
        return (Reference<? extends T>) taken;
    }
}
