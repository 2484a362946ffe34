package jino.vm;

import jino.gc.Collector;
import jino.gc.Handlers;

/** What compiled code and the library ask of the domain's collector. */
@Trusted
public final class Heap {
    /** No heap is larger, and sizes below it cannot overflow. */
    private static final int LARGEST_OBJECT = 1 << 30;

    private static final int HASH_MASK = 0xFFFF >>> Layout.COLLECTOR_BITS;

    /** Coprime to the number of hashes, so that all of them come up in turn. */
    private static final int HASH_STRIDE = 2731;

    private static int lastHash;

    private Heap() {}

    public static void collect() {
        VM.collector().collect();
    }

    public static long freeMemory() {
        return VM.collector().freeBytes();
    }

    public static long totalMemory() {
        return Collector.heapBytes();
    }

    static void boot() {
        if (ZeroHeap.exists()) {
            ZeroHeap.boot(VM.collector());
        } else {
            VM.collector().boot();
        }
    }

    static boolean idle() {
        return VM.collector().idle();
    }

    @Inline
    public static Collector collector() {
        return VM.collector();
    }

    @Inline
    public static Address allocate(int bytes, int site) {
        if (Probe.reportsAllocations()) {
            Probe.allocated(site, bytes);
        }
        return VM.collector().allocate(bytes, site);
    }

    static Address allocateOffHeap(int bytes, int site) {
        if (Probe.reportsAllocations()) {
            Probe.allocated(site, bytes);
        }
        return VM.collector().allocateOffHeap(bytes, site);
    }

    static Object allocateArray(int classId, int elementShift, int length, int site) {
        if (length > LARGEST_OBJECT >> elementShift) {
            VM.raiseOutOfMemory(site);
        }
        return VM.collector().newArray(classId, elementShift, length, site);
    }

    static Object allocateArrayLike(Object array, int length, int site) {
        int classId = Layout.classId(Address.of(array));
        return allocateArray(classId, Layout.size(classId), length, site);
    }

    static Object copyOf(Object original, int site) {
        return VM.collector().copyOf(original, site);
    }

    static Object read(Object holder, Address slot, Object stored) {
        Probe.readBarrier();
        return VM.collector().read(Address.of(holder), slot, Address.of(stored)).toObject();
    }

    static Object write(Object holder, Address slot, Object value) {
        Probe.writeBarrier();
        return VM.collector().write(Address.of(holder), slot, Address.of(value)).toObject();
    }

    static void initialize(Object holder, Address slot, Object value) {
        Probe.writeBarrier();
        VM.collector().initialize(Address.of(holder), slot, Address.of(value));
    }

    static void copyElements(Object source, int from, Object target, int to, int count) {
        VM.collector().copyElements(source, from, target, to, count);
    }

    static Object locateElement(Object array, int index, int elementShift, int longest) {
        Address element = VM.collector().locateElement(Address.of(array), index << elementShift, elementShift, longest);
        return element.minus(Layout.ELEMENTS).toObject();
    }

    static Object locateField(Object object, int offset) {
        return VM.collector().locateField(Address.of(object), offset).minus(offset).toObject();
    }

    static Object newInPieces(int classId, int site) {
        return VM.collector().newInPieces(classId, site);
    }

    static void resume() {
        VM.collector().resume();
    }

    static void checkLoad(Object value, int site) {
        VM.collector().checkLoad(value, site);
    }

    static void checkStore(Object holder, Object value, int site) {
        VM.collector().checkStore(holder, value, site);
    }

    static void checkInitialValue(Object value, int site) {
        VM.collector().checkInitialValue(value, site);
    }

    static void checkCopy(Object source, int from, Object target, int count, int site) {
        VM.collector().checkCopy(source, from, target, count, site);
    }

    public static void checkClone(Object original, int site) {
        VM.collector().checkClone(original, site);
    }

    static int beginInitializer() {
        return VM.collectorWithoutHeap().beginInitializer();
    }

    static void endInitializer(int before) {
        VM.collectorWithoutHeap().endInitializer(before);
    }

    public static boolean mayEndTask() {
        return VM.collectorWithoutHeap().mayEndTask();
    }

    /** The identity hash, or zero if nobody has asked for it. */
    public static int hashIfTaken(Object object) {
        return Address.of(object).loadChar(Layout.BITS) >>> Layout.COLLECTOR_BITS;
    }

    /** Gives a new object the identity hash of another. */
    public static void giveHash(Object object, int hash) {
        Address header = Address.of(object);
        int lock = Handlers.exclude();
        header.storeChar(Layout.BITS, header.loadChar(Layout.BITS) | hash << Layout.COLLECTOR_BITS);
        Handlers.admit(lock);
    }

    /** An object gets its hash when it is first asked for one, and keeps it in its header wherever it moves. */
    static int identityHash(Object object) {
        Address header = Address.of(object);
        int lock = Handlers.exclude();
        int bits = header.loadChar(Layout.BITS);
        if (bits >>> Layout.COLLECTOR_BITS == 0) {
            lastHash = (lastHash + HASH_STRIDE) % HASH_MASK;
            bits |= lastHash + 1 << Layout.COLLECTOR_BITS;
            header.storeChar(Layout.BITS, bits);
        }
        Handlers.admit(lock);
        return bits >>> Layout.COLLECTOR_BITS;
    }
}
