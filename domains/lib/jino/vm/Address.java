package jino.vm;

/**
 * A place in memory. It compiles to a bare integer, and each method to one C expression.
 *
 * <p>An address is never null, cast, or put in an array. One that was taken from an object is good only until the next
 * safepoint.
 */
@Trusted
@Unboxed
public final class Address {
    private Address() {}

    public static native Address zero();

    /** Where the object's header is, or zero for null. */
    public static native Address of(Object object);

    /** The object whose header is here. */
    public native Object toObject();

    public native Address plus(int bytes);

    public native Address minus(int bytes);

    /** The bytes from {@code base} up to here. */
    public native int offsetFrom(Address base);

    /** The lowest 32 bits. */
    public native int bits();

    public native boolean isZero();

    public native boolean is(Address other);

    public native boolean isBelow(Address other);

    /** Whether this lies in the {@code bytes} that begin at {@code start}. */
    public native boolean isWithin(Address start, int bytes);

    /** Reads 8 bits, as a number from zero up. */
    public native int loadByte(int offset);

    /** Reads 16 bits, as a number from zero up. */
    public native int loadChar(int offset);

    public native int loadInt(int offset);

    public native Address loadAddress(int offset);

    public native void storeByte(int offset, int value);

    public native void storeChar(int offset, int value);

    public native void storeInt(int offset, int value);

    public native void storeAddress(int offset, Address value);

    /** Sets each of the next {@code bytes} to {@code value}. */
    public native void fill(int value, int bytes);

    /** Zeroes the next {@code bytes}. They and this address are multiples of four. */
    public native void clearWords(int bytes);

    /** Copies {@code bytes} to here, lowest first. They and both addresses are multiples of four. */
    public native void copyWords(Address source, int bytes);

    /** Copies {@code bytes} to here. The two ranges may overlap. */
    public native void copyFrom(Address source, int bytes);
}
