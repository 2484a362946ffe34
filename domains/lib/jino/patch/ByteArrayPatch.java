package jino.patch;

import jdk.internal.misc.ByteAccess;
import jino.vm.Replaces;

/** The big-endian accesses of the data streams in newer JDKs, without variable handles. */
@Replaces(value = "jdk.internal.util.ByteArray", dropInitializer = true)
final class ByteArrayPatch {
    static char getChar(byte[] bytes, int at) { return (char) getShort(bytes, at); }
    static short getShort(byte[] bytes, int at) { return ByteAccess.getShort(bytes, at, true); }
    static int getUnsignedShort(byte[] bytes, int at) { return getChar(bytes, at); }
    static int getInt(byte[] bytes, int at) { return ByteAccess.getInt(bytes, at, true); }
    static long getLong(byte[] bytes, int at) { return ByteAccess.getLong(bytes, at, true); }
    static float getFloat(byte[] bytes, int at) { return Float.intBitsToFloat(getInt(bytes, at)); }
    static double getDouble(byte[] bytes, int at) { return Double.longBitsToDouble(getLong(bytes, at)); }
    static void setUnsignedShort(byte[] bytes, int at, int value) { ByteAccess.putShort(bytes, at, value, true); }
    static void setInt(byte[] bytes, int at, int value) { ByteAccess.putInt(bytes, at, value, true); }
    static void setLong(byte[] bytes, int at, long value) { ByteAccess.putLong(bytes, at, value, true); }
    static void setFloat(byte[] bytes, int at, float value) { setInt(bytes, at, Float.floatToIntBits(value)); }
    static void setDouble(byte[] bytes, int at, double value) { setLong(bytes, at, Double.doubleToLongBits(value)); }
}
