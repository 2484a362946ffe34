package java.lang.ref;

/** Strong, like every {@link Reference} here. */
public class SoftReference<T> extends Reference<T> {
    public SoftReference(T referent) { super(referent, null); }
    public SoftReference(T referent, ReferenceQueue<? super T> queue) { super(referent, queue); }
}
