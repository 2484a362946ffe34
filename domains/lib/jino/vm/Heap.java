package jino.vm;

import jino.gc.Collector;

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
    static Address allocate(int bytes, int site) {
        if (Probe.enabled()) {
            Probe.allocated(site, bytes);
        }
        return VM.collector().allocate(bytes, site);
    }

    static Object allocateArray(int classId, int elementShift, int length, int site) {
        if (length > LARGEST_OBJECT >> elementShift) {
            VM.raiseOutOfMemory(site);
        }
        int bytes = Layout.arrayBytes(length, elementShift);
        Address array = allocate(bytes, site);
        array.storeInt(0, 2 * classId + 1);
        array.storeInt(Layout.LENGTH, length);
        array.plus(Layout.ELEMENTS).fill(0, bytes - Layout.ELEMENTS);
        return array.toObject();
    }

    static Object allocateArrayLike(Object array, int length, int site) {
        int classId = Layout.classId(Address.of(array));
        return allocateArray(classId, Layout.size(classId), length, site);
    }

    static Object copyOf(Object original, int site) {
        int lower = Layout.lowerBytes(Address.of(original));
        int bytes = lower + Layout.upperBytes(Address.of(original));
        Address start = allocate(bytes, site);
        start.copyFrom(Address.of(original).minus(lower), bytes);
        start.storeChar(lower + Layout.BITS, 0);
        return start.plus(lower).toObject();
    }

    /** The identity hash, or zero if nobody has asked for it. */
    public static int hashIfTaken(Object object) {
        return Address.of(object).loadChar(Layout.BITS) >>> Layout.COLLECTOR_BITS;
    }

    /** Gives a new object the identity hash of another. */
    public static void giveHash(Object object, int hash) {
        Address header = Address.of(object);
        header.storeChar(Layout.BITS, header.loadChar(Layout.BITS) | hash << Layout.COLLECTOR_BITS);
    }

    /** An object gets its hash when it is first asked for one, and keeps it in its header wherever it moves. */
    static int identityHash(Object object) {
        Address header = Address.of(object);
        int bits = header.loadChar(Layout.BITS);
        if (bits >>> Layout.COLLECTOR_BITS == 0) {
            lastHash = (lastHash + HASH_STRIDE) % HASH_MASK;
            bits |= lastHash + 1 << Layout.COLLECTOR_BITS;
            header.storeChar(Layout.BITS, bits);
        }
        return bits >>> Layout.COLLECTOR_BITS;
    }
}
