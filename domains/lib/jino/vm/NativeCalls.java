package jino.vm;

/** The Java side of calls between a domain's Java and its C. The compiler adds the methods that depend on a signature. */
final class NativeCalls {
    private NativeCalls() {}

    /** Made at build time, so that checking a class never allocates. */
    private static final class Mismatch {
        static final ClassCastException THROWN = new ClassCastException("C passed an object of the wrong class");
    }

    /** Reads one of C's roots. Zero stands for a root that holds null. */
    @Inline
    static Object load(Address slot) {
        return slot.isZero() ? null : slot.loadAddress(0).toObject();
    }

    @Inline
    static void store(Address slot, Object object) {
        slot.storeAddress(0, Address.of(object));
    }

    /** The second is the first if that has the right class, or else null. */
    @Inline
    static void requireSame(Object given, Object fitting) {
        if (fitting == null && given != null) {
            throw Mismatch.THROWN;
        }
    }

    static native Address newOutcome();

    static native boolean hasFailed(Address outcome);
}
