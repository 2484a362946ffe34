package jino.vm;

/**
 * How objects lie in memory.
 *
 * <p>A reference is the address of a header: 16 bits that hold twice the class id plus one, then three bits for the
 * collector and 13 for the identity hash. An instance has its references below the header and its other fields above.
 * An array has its length and then its elements above. Every object starts and ends at a word boundary. References are
 * aligned and a header is odd, so the header is the first odd word from an object's start.
 */
@Trusted
public final class Layout {
    /** The offset of the collector's bits and the identity hash. */
    public static final int BITS = 2;
    public static final int COLLECTOR_BITS = 3;
    public static final int LENGTH = 4;
    public static final int ELEMENTS = 8;

    private Layout() {}

    /** The size of a reference. */
    @Inline
    public static int word() {
        return Settings.pointerBytes();
    }

    /** {@code bytes}, rounded up to a multiple of {@code unit}, which is a power of two. */
    @Inline
    public static int roundUp(int bytes, int unit) {
        return bytes + unit - 1 & -unit;
    }

    @Inline
    public static int classId(Address object) {
        return object.loadChar(0) >>> 1;
    }

    @Inline
    public static boolean isHeader(Address word) {
        return (word.loadChar(0) & 1) != 0;
    }

    /** The bytes below the header. */
    @Inline
    public static int lowerBytes(Address object) {
        return referenceFields(classId(object)) * word();
    }

    /** The bytes from the header to the end. */
    @Inline
    public static int upperBytes(Address object) {
        int id = classId(object);
        return isArray(id) ? arrayBytes(object.loadInt(LENGTH), size(id)) : size(id);
    }

    @Inline
    public static int arrayBytes(int length, int elementShift) {
        return roundUp(ELEMENTS + (length << elementShift), word());
    }

    /** Where the object's one run of references begins. */
    @Inline
    public static Address firstReference(Address object) {
        return holdsReferences(classId(object)) ? object.plus(ELEMENTS) : object.minus(lowerBytes(object));
    }

    /** Where it ends. */
    @Inline
    public static Address endOfReferences(Address object) {
        return holdsReferences(classId(object)) ? object.plus(ELEMENTS + object.loadInt(LENGTH) * word()) : object;
    }

    /** The header of the object that starts here. */
    public static Address headerFrom(Address start) {
        Address word = start;
        while (!isHeader(word)) {
            word = word.plus(word());
        }
        return word;
    }

    public static native int classCount();

    public static native boolean isArray(int classId);

    /** Whether it is an array of references. */
    public static native boolean holdsReferences(int classId);

    /** Whether C may be given an object of this class, which it expects in one piece. */
    public static native boolean isExposed(int classId);

    /** An instance's bytes from its header on, or the base-two logarithm of an array's element size. */
    public static native int size(int classId);

    /** The references below the header. An array has none. */
    public static native int referenceFields(int classId);
}
