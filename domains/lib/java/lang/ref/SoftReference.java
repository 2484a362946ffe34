package java.lang.ref;

/** It keeps its object alive until the program clears it. */
public class SoftReference<T> extends Reference<T> {
    public SoftReference(T referent) { super(referent, null); }
    public SoftReference(T referent, ReferenceQueue<? super T> queue) { super(referent, queue); }
}
