package jino.vm;

import jino.gc.Collector;

/**
 * Domain zero's heap: a pointer moves up, until a reset takes it back.
 *
 * <p>What the collector allocates while it boots is the base set, and stays. All else is short-lived, and the compiler
 * refuses a collector that could use such an object after a reset. The memory is the end of the domain's heap.
 */
@Trusted
public final class ZeroHeap {
    private static Address base;
    private static Address top;

    private ZeroHeap() {}

    /** Whether the collector has a method marked {@link DomainZero}. A constant. */
    @Inline
    public static boolean exists() {
        return VM.find("domain", "domainZero") >= 0;
    }

    /** How much of {@code total} is left for the application. By default there is room for two bits to every eight bytes. */
    @Inline
    public static int remainderOf(int total) {
        int wanted = Settings.heapInt("zero", 0);
        return Math.max(total - (wanted > 0 ? wanted : total / 32 + 16 * Layout.word()), 0) & -8;
    }

    /** Frees all that is not in the base set. */
    public static void reset() {
        top = base;
    }

    @Inline
    public static int freeBytes() {
        return Collector.heapStart().plus(Collector.reservedBytes()).offsetFrom(top);
    }

    /** Whether an object fits whose fields are no larger than a word. Running out is a fault of the domain. */
    @Inline
    public static boolean hasRoomFor(int fields) {
        return freeBytes() >= (fields + 1) * Layout.word();
    }

    @Inline
    static void boot(Collector collector) {
        top = Collector.heapStart().plus(Collector.heapBytes());
        collector.boot();
        base = top;
    }

    static Address allocate(int bytes, int site) {
        if (bytes > freeBytes()) {
            VM.raiseOutOfMemory(site);
        }
        Address start = top;
        top = start.plus(bytes);
        return start;
    }

    static Object allocateArray(int classId, int length, int site) {
        if (length > freeBytes() >> Layout.size(classId)) {
            VM.raiseOutOfMemory(site);
        }
        int bytes = Layout.arrayBytes(length, Layout.size(classId));
        Address array = allocate(bytes, site);
        array.fill(0, bytes);
        array.storeInt(0, 2 * classId + 1);
        array.storeInt(Layout.LENGTH, length);
        return array.toObject();
    }

    static Object allocateArrayLike(Object array, int length, int site) {
        return allocateArray(Layout.classId(Address.of(array)), length, site);
    }
}
