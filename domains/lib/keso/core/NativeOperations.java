package keso.core;

import java.nio.charset.StandardCharsets;
import java.util.Objects;
import jino.vm.Address;
import jino.vm.Layout;
import jino.vm.Safepoints;
import jino.vm.VM;

/** The operations that C has in every domain. {@code getInt} is {@code gc_get_int} there, and so on. */
final class NativeOperations {
    private NativeOperations() {}

    /** These reach no safepoint unless they fail. */
    static final class Accessors {
        private Accessors() {}

        static boolean equal(Object first, Object second) {
            return first == second;
        }

        static int length(Object array) {
            if (!Layout.isArray(Layout.classId(Address.of(Objects.requireNonNull(array))))) {
                throw new IllegalArgumentException("Argument is not an array");
            }
            return VM.lengthOf(array);
        }

        static boolean getBoolean(boolean[] array, int index) { return array[index]; }
        static void setBoolean(boolean[] array, int index, boolean value) { array[index] = value; }

        static byte getByte(byte[] array, int index) { return array[index]; }
        static void setByte(byte[] array, int index, byte value) { array[index] = value; }

        static char getChar(char[] array, int index) { return array[index]; }
        static void setChar(char[] array, int index, char value) { array[index] = value; }

        static short getShort(short[] array, int index) { return array[index]; }
        static void setShort(short[] array, int index, short value) { array[index] = value; }

        static int getInt(int[] array, int index) { return array[index]; }
        static void setInt(int[] array, int index, int value) { array[index] = value; }

        static long getLong(long[] array, int index) { return array[index]; }
        static void setLong(long[] array, int index, long value) { array[index] = value; }

        static float getFloat(float[] array, int index) { return array[index]; }
        static void setFloat(float[] array, int index, float value) { array[index] = value; }

        static double getDouble(double[] array, int index) { return array[index]; }
        static void setDouble(double[] array, int index, double value) { array[index] = value; }

        static Object getRef(Object[] array, int index) { return array[index]; }
        static void setRef(Object[] array, int index, Object value) { array[index] = value; }
    }

    /** A collection can run in any of these, and so can the domain's other tasks. */
    static final class Collecting {
        private Collecting() {}

        static boolean[] newBooleanArray(int length) { return new boolean[length]; }
        static byte[] newByteArray(int length) { return new byte[length]; }
        static char[] newCharArray(int length) { return new char[length]; }
        static short[] newShortArray(int length) { return new short[length]; }
        static int[] newIntArray(int length) { return new int[length]; }
        static long[] newLongArray(int length) { return new long[length]; }
        static float[] newFloatArray(int length) { return new float[length]; }
        static double[] newDoubleArray(int length) { return new double[length]; }
        static Object[] newRefArray(int length) { return new Object[length]; }

        /** From UTF-8 that ends with a zero. */
        static String newString(Address text) {
            if (text.isZero()) {
                return null;
            }
            int length = 0;
            while (text.loadByte(length) != 0) {
                length++;
            }
            byte[] bytes = new byte[length];
            for (int i = 0; i < length; i++) {
                bytes[i] = (byte) text.loadByte(i);
            }
            return new String(bytes, StandardCharsets.UTF_8);
        }

        static byte[] stringBytes(String string) {
            return string.getBytes(StandardCharsets.UTF_8);
        }

        static void throwObject(Throwable throwable) throws Throwable {
            throw throwable;
        }

        static void throwIllegalArgument(Address message) {
            throw new IllegalArgumentException(newString(message));
        }

        static void throwIllegalState(Address message) {
            throw new IllegalStateException(newString(message));
        }

        static void poll() {
            Safepoints.poll();
        }

        static void collect() {
            System.gc();
        }
    }

    /** Their results are good until the next safepoint. Collectors keep the arrays that a weavelet is given in one piece. */
    static final class Pointers {
        private Pointers() {}

        static Address booleanElements(boolean[] array) { return elementsOf(Objects.requireNonNull(array)); }
        static Address byteElements(byte[] array) { return elementsOf(Objects.requireNonNull(array)); }
        static Address charElements(char[] array) { return elementsOf(Objects.requireNonNull(array)); }
        static Address shortElements(short[] array) { return elementsOf(Objects.requireNonNull(array)); }
        static Address intElements(int[] array) { return elementsOf(Objects.requireNonNull(array)); }
        static Address longElements(long[] array) { return elementsOf(Objects.requireNonNull(array)); }
        static Address floatElements(float[] array) { return elementsOf(Objects.requireNonNull(array)); }
        static Address doubleElements(double[] array) { return elementsOf(Objects.requireNonNull(array)); }
    }

    static native Address elementsOf(Object array);
}
