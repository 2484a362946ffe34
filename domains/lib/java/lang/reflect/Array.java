package java.lang.reflect;

import jino.vm.VM;

/** Arrays whose type is known only at run time. Primitive elements widen as in an assignment. */
public final class Array {
    private Array() {}

    public static Object newInstance(Class<?> componentType, int length) {
        return VM.newArrayLike(componentType.emptyArray(), length);
    }

    public static Object newInstance(Class<?> componentType, int... dimensions) {
        if (dimensions.length == 0) {
            throw new IllegalArgumentException("Wrong number of dimensions");
        }
        for (int length : dimensions) {
            if (length < 0) {
                throw new NegativeArraySizeException(String.valueOf(length));
            }
        }
        Class<?> type = componentType;
        for (int rank = 1; rank < dimensions.length; rank++) {
            type = type.arrayType();
        }
        return newNested(type, dimensions, 0);
    }

    private static Object newNested(Class<?> componentType, int[] dimensions, int depth) {
        Object array = newInstance(componentType, dimensions[depth]);
        for (int i = 0; depth + 1 < dimensions.length && i < dimensions[depth]; i++) {
            ((Object[]) array)[i] = newNested(componentType.getComponentType(), dimensions, depth + 1);
        }
        return array;
    }

    public static int getLength(Object array) {
        if (!array.getClass().isArray()) {
            throw new IllegalArgumentException("Argument is not an array");
        }
        return VM.lengthOf(array);
    }

    public static Object get(Object array, int index) {
        checkIndex(array, index);
        if (array instanceof Object[] objects) return objects[index];
        if (array instanceof boolean[] booleans) return booleans[index];
        if (array instanceof byte[] bytes) return bytes[index];
        if (array instanceof char[] chars) return chars[index];
        if (array instanceof short[] shorts) return shorts[index];
        if (array instanceof int[] ints) return ints[index];
        if (array instanceof long[] longs) return longs[index];
        if (array instanceof float[] floats) return floats[index];
        return ((double[]) array)[index];
    }

    public static boolean getBoolean(Object array, int index) {
        if (array instanceof boolean[] booleans) return booleans[checkIndex(array, index)];
        throw mismatch(array, index);
    }

    public static byte getByte(Object array, int index) {
        if (array instanceof byte[] bytes) return bytes[checkIndex(array, index)];
        throw mismatch(array, index);
    }

    public static char getChar(Object array, int index) {
        if (array instanceof char[] chars) return chars[checkIndex(array, index)];
        throw mismatch(array, index);
    }

    public static short getShort(Object array, int index) {
        return array instanceof short[] shorts ? shorts[checkIndex(array, index)] : getByte(array, index);
    }

    public static int getInt(Object array, int index) {
        if (array instanceof char[]) return getChar(array, index);
        return array instanceof int[] ints ? ints[checkIndex(array, index)] : getShort(array, index);
    }

    public static long getLong(Object array, int index) {
        return array instanceof long[] longs ? longs[checkIndex(array, index)] : getInt(array, index);
    }

    public static float getFloat(Object array, int index) {
        return array instanceof float[] floats ? floats[checkIndex(array, index)] : getLong(array, index);
    }

    public static double getDouble(Object array, int index) {
        if (array instanceof float[]) return getFloat(array, index);
        return array instanceof double[] doubles ? doubles[checkIndex(array, index)] : getLong(array, index);
    }

    public static void set(Object array, int index, Object value) {
        if (array instanceof Object[] objects) {
            checkIndex(array, index);
            try {
                objects[index] = value;
            } catch (ArrayStoreException wrongType) {
                throw new IllegalArgumentException("array element type mismatch");
            }
        } else if (value instanceof Boolean truth) setBoolean(array, index, truth);
        else if (value instanceof Byte number) setByte(array, index, number);
        else if (value instanceof Character c) setChar(array, index, c);
        else if (value instanceof Short number) setShort(array, index, number);
        else if (value instanceof Integer number) setInt(array, index, number);
        else if (value instanceof Long number) setLong(array, index, number);
        else if (value instanceof Float number) setFloat(array, index, number);
        else if (value instanceof Double number) setDouble(array, index, number);
        else throw mismatch(array, index);
    }

    public static void setBoolean(Object array, int index, boolean value) {
        if (array instanceof boolean[] booleans) booleans[checkIndex(array, index)] = value;
        else throw mismatch(array, index);
    }

    public static void setByte(Object array, int index, byte value) {
        if (array instanceof byte[] bytes) bytes[checkIndex(array, index)] = value;
        else setShort(array, index, value);
    }

    public static void setChar(Object array, int index, char value) {
        if (array instanceof char[] chars) chars[checkIndex(array, index)] = value;
        else setInt(array, index, value);
    }

    public static void setShort(Object array, int index, short value) {
        if (array instanceof short[] shorts) shorts[checkIndex(array, index)] = value;
        else setInt(array, index, value);
    }

    public static void setInt(Object array, int index, int value) {
        if (array instanceof int[] ints) ints[checkIndex(array, index)] = value;
        else setLong(array, index, value);
    }

    public static void setLong(Object array, int index, long value) {
        if (array instanceof long[] longs) longs[checkIndex(array, index)] = value;
        else if (array instanceof float[]) setFloat(array, index, value);
        else setDouble(array, index, value);
    }

    public static void setFloat(Object array, int index, float value) {
        if (array instanceof float[] floats) floats[checkIndex(array, index)] = value;
        else setDouble(array, index, value);
    }

    public static void setDouble(Object array, int index, double value) {
        if (array instanceof double[] doubles) doubles[checkIndex(array, index)] = value;
        else throw mismatch(array, index);
    }

    private static int checkIndex(Object array, int index) {
        if (index >= getLength(array) || index < 0) {
            throw new ArrayIndexOutOfBoundsException();
        }
        return index;
    }

    private static IllegalArgumentException mismatch(Object array, int index) {
        if (array instanceof Object[]) {
            return new IllegalArgumentException("Argument is not an array of primitive type");
        }
        checkIndex(array, index);
        return new IllegalArgumentException("argument type mismatch");
    }
}
