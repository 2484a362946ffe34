package java.lang.ref;

/** Every tracing collector clears it once nothing else keeps its object alive. */
public class WeakReference<T> extends Reference<T> {
    public WeakReference(T referent) { this(referent, null); }

    @SuppressWarnings("this-escape")
    public WeakReference(T referent, ReferenceQueue<? super T> queue) {
        super(referent, queue);
        weaken();
    }
}
