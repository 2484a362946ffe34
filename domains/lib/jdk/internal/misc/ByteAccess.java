package jdk.internal.misc;

import jino.vm.VM;

/** Primitive arrays seen as bytes, through ordinary checked accesses. */
public final class ByteAccess {
    private ByteAccess() {}

    public static short getShort(byte[] bytes, int at, boolean bigEndian) {
        return (short) (bigEndian ? bytes[at] << 8 | bytes[at + 1] & 0xFF : bytes[at + 1] << 8 | bytes[at] & 0xFF);
    }

    public static int getInt(byte[] bytes, int at, boolean bigEndian) {
        int little = bytes[at + 3] << 24 | (bytes[at + 2] & 0xFF) << 16 | (bytes[at + 1] & 0xFF) << 8 | bytes[at] & 0xFF;
        return bigEndian ? Integer.reverseBytes(little) : little;
    }

    public static long getLong(byte[] bytes, int at, boolean bigEndian) {
        long high = getInt(bytes, bigEndian ? at : at + 4, bigEndian);
        return high << 32 | getInt(bytes, bigEndian ? at + 4 : at, bigEndian) & 0xFFFFFFFFL;
    }

    public static void putShort(byte[] bytes, int at, int value, boolean bigEndian) {
        bytes[at + 1] = (byte) (bigEndian ? value : value >> 8);
        bytes[at] = (byte) (bigEndian ? value >> 8 : value);
    }

    public static void putInt(byte[] bytes, int at, int value, boolean bigEndian) {
        int little = bigEndian ? Integer.reverseBytes(value) : value;
        bytes[at + 3] = (byte) (little >> 24);
        bytes[at + 2] = (byte) (little >> 16);
        bytes[at + 1] = (byte) (little >> 8);
        bytes[at] = (byte) little;
    }

    public static void putLong(byte[] bytes, int at, long value, boolean bigEndian) {
        putInt(bytes, bigEndian ? at : at + 4, (int) (value >> 32), bigEndian);
        putInt(bytes, bigEndian ? at + 4 : at, (int) value, bigEndian);
    }

    /**
     * Copies {@code size} bytes and reverses each {@code swapped} of them. The arrays are of one type, or else one is a
     * byte array that a buffer views as the other's type.
     */
    static void copy(Object source, int from, Object target, int to, int size, int swapped) {
        if (swapped == 1 && source.getClass() == target.getClass()) {
            int scale = scaleOf(source.getClass());
            VM.arraycopy(source, from / scale, target, to / scale, size / scale);
            return;
        }
        int unit = Math.max(swapped, Math.max(scaleOf(source.getClass()), scaleOf(target.getClass())));
        boolean backward = source == target && from < to;
        for (int done = 0; done < size; done += unit) {
            int offset = backward ? size - unit - done : done;
            long bits = load(source, from + offset, unit);
            store(target, to + offset, unit, swapped == 1 ? bits : Long.reverseBytes(bits) >>> 64 - 8 * unit);
        }
    }

    /** The size of an element of a primitive array. */
    public static int scaleOf(Class<?> arrayClass) {
        if (arrayClass == long[].class || arrayClass == double[].class) return 8;
        if (arrayClass == int[].class || arrayClass == float[].class) return 4;
        return arrayClass == char[].class || arrayClass == short[].class ? 2 : 1;
    }

    private static long load(Object array, int at, int unit) {
        if (array instanceof char[] chars) return chars[at / 2];
        if (array instanceof short[] shorts) return shorts[at / 2];
        if (array instanceof int[] ints) return ints[at / 4];
        if (array instanceof float[] floats) return VM.floatToBits(floats[at / 4]);
        if (array instanceof long[] longs) return longs[at / 8];
        if (array instanceof double[] doubles) return VM.doubleToBits(doubles[at / 8]);
        long bits = 0;
        for (int i = unit - 1; i >= 0; i--) {
            bits = bits << 8 | ((byte[]) array)[at + i] & 0xFF;
        }
        return bits;
    }

    private static void store(Object array, int at, int unit, long bits) {
        if (array instanceof char[] chars) chars[at / 2] = (char) bits;
        else if (array instanceof short[] shorts) shorts[at / 2] = (short) bits;
        else if (array instanceof int[] ints) ints[at / 4] = (int) bits;
        else if (array instanceof float[] floats) floats[at / 4] = VM.bitsToFloat((int) bits);
        else if (array instanceof long[] longs) longs[at / 8] = bits;
        else if (array instanceof double[] doubles) doubles[at / 8] = VM.bitsToDouble(bits);
        else for (int i = 0; i < unit; i++) ((byte[]) array)[at + i] = (byte) (bits >> 8 * i);
    }
}
