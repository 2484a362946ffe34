package jino.gc;

import jino.vm.Address;
import jino.vm.Heap;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.ZeroHeap;

/**
 * A heap strategy. Each domain has one instance, which is constructed at build time, so its fields are statics in all
 * but name and every call to it is direct.
 *
 * <p>A collector runs with its domain's baton: on the stack of the task that allocates, or in idle time. It must not
 * allocate, other than in {@link jino.vm.DomainZero}. The compiler links stack frames for it only if it reaches {@link Roots}.
 *
 * <p>The compiler adds a barrier or a check only if the collector overrides its method, and expands barriers in place.
 * They also run in interrupt handlers, and must neither throw nor reach a safepoint. A static has no holder.
 */
public abstract class Collector {
    protected Collector() {}

    /** Prepares the heap, whose memory holds anything. It is called at start-up and at each restart. */
    public abstract void boot();

    /**
     * Returns {@code bytes} of word-aligned memory, which need not be cleared, or calls {@code VM.raiseOutOfMemory(site)}.
     * The size is a whole number of words, and at most 2 to the 30th plus a header. Keep the common case short: it is
     * expanded at each {@code new}.
     */
    public abstract Address allocate(int bytes, int site);

    /** Takes the place of {@link #allocate} under {@code heap "regions"}, in code that never runs on the heap. */
    public Address allocateOffHeap(int bytes, int site) {
        return allocate(bytes, site);
    }

    /** How much more could be allocated without a collection. */
    public abstract int freeBytes();

    /** {@link System#gc}. */
    public void collect() {}

    /** Does some work while no task can run, and tells whether more is left. */
    public boolean idle() {
        return false;
    }

    /** A cleared array, of at most 2 to the 30th bytes. No safepoint may follow the allocation of 16 elements or fewer. */
    @Inline
    public Object newArray(int classId, int elementShift, int length, int site) {
        int bytes = Layout.arrayBytes(length, elementShift);
        Address array = Heap.allocate(bytes, site);
        array.storeInt(0, 2 * classId + 1);
        array.storeInt(Layout.LENGTH, length);
        array.plus(Layout.ELEMENTS).clearWords(bytes - Layout.ELEMENTS);
        return array.toObject();
    }

    /** A shallow copy of an instance. */
    @Inline
    public Object copyOf(Object original, int site) {
        int lower = Layout.lowerBytes(Address.of(original));
        int bytes = lower + Layout.upperBytes(Address.of(original));
        Address start = Heap.allocate(bytes, site);
        start.copyFrom(Address.of(original).minus(lower), bytes);
        start.storeChar(lower + Layout.BITS, 0);
        return start.plus(lower).toObject();
    }

    /** The read barrier: the reference to use, given what was loaded from {@code slot}. */
    @Inline
    public Address read(Address holder, Address slot, Address stored) {
        return stored;
    }

    /** The write barrier: what to store in {@code slot} for {@code value}. The old value is still there. */
    @Inline
    public Address write(Address holder, Address slot, Address value) {
        return value;
    }

    /** Takes the place of {@link #write} for a holder that was made since the last safepoint. It follows the store. */
    public void initialize(Address holder, Address slot, Address value) {}

    /** Takes the place of every bulk copy, barriers included. The ranges are in bounds and may overlap. */
    public void copyElements(Object source, int from, Object target, int to, int count) {
        int shift = Layout.size(Layout.classId(Address.of(target)));
        Address first = Address.of(source).plus(Layout.ELEMENTS + (from << shift));
        Address.of(target).plus(Layout.ELEMENTS + (to << shift)).copyFrom(first, count << shift);
    }

    /**
     * Where the byte at {@code offset} among an array's elements is, for arrays that can lie in pieces. The array has
     * at most {@code longest} elements of 2 to the {@code elementShift} bytes; both are constants. An array of which
     * {@link Layout#isExposed} holds must stay whole.
     */
    @Inline
    public Address locateElement(Address array, int offset, int elementShift, int longest) {
        return array.plus(Layout.ELEMENTS + offset);
    }

    /**
     * Where the field at {@code offset} from the header is, in an instance that is larger than the heap's {@code block}
     * setting. {@link #allocate} may return zero for such an instance, and {@link #newInPieces} then makes it.
     */
    public Address locateField(Address object, int offset) {
        return object.plus(offset);
    }

    /** A cleared instance that need not lie in one piece. */
    public Object newInPieces(int classId, int site) {
        return null;
    }

    /** Runs in a task or a handler after each call in which other tasks can have run. It may reach safepoints. */
    public void resume() {}

    /** Follows each load of a reference in the source. Unlike a barrier it may throw, and the optimiser sees it. */
    public void checkLoad(Object value, int site) {}

    /** Precedes each store of a reference in the source. It may throw. */
    public void checkStore(Object holder, Object value, int site) {}

    /** Takes the place of {@link #checkStore} where a constructor writes its own object, or a lambda captures a value. */
    public void checkInitialValue(Object value, int site) {}

    /** Precedes {@link #copyOf}. It may throw. */
    public void checkClone(Object original, int site) {}

    /** Precedes each bulk copy between arrays of any type, once its ranges are checked. It may throw. */
    public void checkCopy(Object source, int from, Object target, int count, int site) {}

    /** Precedes each class initialiser that runs at run time, and returns what {@link #endInitializer} is given after it. */
    public int beginInitializer() {
        return 0;
    }

    public void endInitializer(int before) {}

    /** Whether the running task may terminate or chain now, which leaves its methods without a return. */
    public boolean mayEndTask() {
        return true;
    }

    /** Whether it sifts {@link WeakReferences}. If not, they are strong. */
    public boolean clearsWeakReferences() {
        return false;
    }

    /** Whether this new reference can be in those lists. If not, it is strong. */
    public boolean holdsWeakly(Object reference) {
        return clearsWeakReferences();
    }

    /** What a weak reference keeps for an object. */
    public Address storeWeakly(Address object) {
        return object;
    }

    /** The object for what a weak reference keeps, which is strongly reachable from now on, or zero if it is dead. */
    public Address loadWeakly(Address stored) {
        return stored;
    }

    /** Aligned to eight bytes. */
    public static native Address heapStart();

    /** The bytes from there on that are for the application's objects and the collector's tables. */
    @Inline
    public static int heapBytes() {
        return ZeroHeap.exists() ? ZeroHeap.remainderOf(reservedBytes()) : reservedBytes();
    }

    /** Those, and domain zero's heap behind them. */
    public static native int reservedBytes();
}
