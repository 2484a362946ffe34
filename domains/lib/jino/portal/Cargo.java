package jino.portal;

import jino.vm.Inline;
import jino.vm.VM;

/**
 * Takes objects apart and puts them together. The compiler writes the natives, for just the classes that can come to
 * cross, and this class adds the arrays.
 */
final class Cargo {
    /** The slots of {@link #word} that are not fields. */
    static final int CODE = -1;
    static final int LENGTH = -2;

    private Cargo() {}

    /**
     * The number by which receivers know the object's class, from zero up. A code below {@link Peer#LOST} names the
     * object itself, as one that each domain has its own of, such as an enum constant.
     */
    @Inline
    static int code(Object object) {
        return fieldWord(object, CODE);
    }

    static int referenceCount(Object object) {
        return object instanceof Object[] array ? array.length : code(object) < 0 ? 0 : fieldWord(object, LENGTH);
    }

    static Object reference(Object object, int slot) {
        return object instanceof Object[] array ? array[slot] : fieldReference(object, slot);
    }

    static int word(Object object, int slot) {
        if (slot == LENGTH) {
            return VM.lengthOf(object);
        }
        return object instanceof byte[] array ? array[slot]
                : object instanceof int[] array ? array[slot]
                : object instanceof float[] array ? VM.floatToBits(array[slot])
                : object instanceof char[] array ? array[slot]
                : object instanceof short[] array ? array[slot]
                : object instanceof boolean[] array ? (array[slot] ? 1 : 0)
                : object instanceof long[] array ? (int) (array[slot >> 1] >> 32 * slot)
                : object instanceof double[] array ? (int) (VM.doubleToBits(array[slot >> 1]) >> 32 * slot)
                : fieldWord(object, slot);
    }

    /** Fills a new array of numbers from the sender's object at {@code index}. */
    static void fill(Object object, int index) {
        for (int i = 0; i < VM.lengthOf(object); i++) {
            if (object instanceof byte[] array) {
                array[i] = (byte) Peer.word(index, i);
            } else if (object instanceof int[] array) {
                array[i] = Peer.word(index, i);
            } else if (object instanceof float[] array) {
                array[i] = VM.bitsToFloat(Peer.word(index, i));
            } else if (object instanceof char[] array) {
                array[i] = (char) Peer.word(index, i);
            } else if (object instanceof short[] array) {
                array[i] = (short) Peer.word(index, i);
            } else if (object instanceof boolean[] array) {
                array[i] = Peer.word(index, i) != 0;
            } else if (object instanceof long[] array) {
                array[i] = Peer.twoWords(index, 2 * i);
            } else if (object instanceof double[] array) {
                array[i] = VM.bitsToDouble(Peer.twoWords(index, 2 * i));
            }
        }
    }

    /** Gives a copy its references. */
    static void link(Object object, int code, int index, Inbox inbox) {
        if (object instanceof Object[] array) {
            for (int i = 0; i < array.length; i++) {
                array[i] = inbox.referent(index, i);
            }
        } else {
            linkFields(object, code, index, inbox);
        }
    }

    /** Ends a copy that has come to an object which this domain cannot have. */
    static void refuse(String why) {
        Inbox.close();
        Peer.release();
        throw new IllegalArgumentException(why);
    }

    /** A word of an instance, its {@link #CODE}, or as its {@link #LENGTH} the number of its references. */
    private static native int fieldWord(Object object, int slot);

    private static native Object fieldReference(Object object, int slot);

    /** A copy of the sender's object at {@code index} that lacks only its references, or null for {@link Peer#LOST}. */
    static native Object create(int code, int index);

    private static native void linkFields(Object object, int code, int index, Inbox inbox);
}
