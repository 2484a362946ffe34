package java.lang;

import jino.vm.Heap;
import jino.vm.Inline;
import jino.vm.VM;

/** The root of all classes. It has no {@code wait}: tasks wait for events. */
public class Object {
    public Object() {}

    @Inline
    public final Class<?> getClass() {
        return VM.classOf(this);
    }

    public int hashCode() {
        return VM.identityHash(this);
    }

    public boolean equals(Object other) {
        return this == other;
    }

    /** Copies an instance. The compiler expands the cloning of an array itself. */
    protected Object clone() throws CloneNotSupportedException {
        if (!(this instanceof Cloneable)) {
            throw new CloneNotSupportedException(getClass().getName());
        }
        Heap.checkClone(this, VM.here());
        return VM.copyOf(this);
    }

    public String toString() {
        return getClass().getName().concat("@").concat(Integer.toHexString(hashCode()));
    }

    /** Does nothing, as no task can be waiting. */
    public final void notify() {}

    /** Does nothing, as no task can be waiting. */
    public final void notifyAll() {}

    /** Never called by a collector. */
    protected void finalize() throws Throwable {}
}
