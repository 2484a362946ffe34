package jino.gc.incremental;

import jino.gc.Tracer;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;

/**
 * Objects that lie end to end, as the moving collectors keep them.
 *
 * <p>There each word that a walk comes to is either a reference, which is even, or a header, which is odd and tells how
 * much to skip. So one address is all the state that a walk has, and it can stop anywhere, even inside an array.
 */
public final class Packed {
    /** An array with more bytes of elements than these is moved in pieces. */
    public static final int PIECE = 64;

    private Packed() {}

    /** Whether a word that a walk has loaded is a header. */
    @Inline
    public static boolean isHeader(Address value) {
        return (value.bits() & 1) != 0;
    }

    /**
     * Where a walk from {@code word} ends its step, if it meets only nulls. It keeps no count: for anything that costs
     * more, it {@link #charge}s this limit.
     */
    @Inline
    public static Address limitOfStep(Address word) {
        return word.plus(Steps.shortTicks() * Layout.word());
    }

    @Inline
    public static Address charge(Address limit, int ticks) {
        return limit.minus(ticks * Layout.word());
    }

    @Inline
    public static Address lower(Address one, Address other) {
        return one.isBelow(other) ? one : other;
    }

    /** The next word to look at after a header. */
    @Inline
    public static Address pastHeader(Address header) {
        int classId = Layout.classId(header);
        if (!Layout.isArray(classId)) {
            return header.plus(Layout.size(classId));
        }
        boolean entered = Layout.holdsReferences(classId) && !Flags.has(header, Flags.RAW);
        return header.plus(entered ? Layout.ELEMENTS : Layout.upperBytes(header));
    }

    /** Shows the tracer all references up to {@code end}, and returns where that leads. */
    static Address trace(Tracer tracer, Address from, Address end) {
        Address word = from;
        while (word.isBelow(end)) {
            if (Layout.isHeader(word)) {
                word = pastHeader(word);
            } else {
                tracer.trace(word, word.plus(Layout.word()));
                word = word.plus(Layout.word());
            }
        }
        return word;
    }

    /** Whether an object of this class, with so many bytes from its header on, is too long to move in one step. */
    @Inline
    public static boolean movesInPieces(int classId, int upperBytes) {
        return upperBytes > Layout.ELEMENTS + PIECE && Layout.isArray(classId) && !Layout.isExposed(classId);
    }

    /** Whether an array is being moved. The test folds away for one that is known to be short. */
    @Inline
    public static boolean isInPieces(Address array, int elementShift, int longest) {
        return longest > PIECE >> elementShift && Flags.has(array, Flags.PIECES);
    }

    /** The bytes of elements that one step moves: whole pieces. */
    @Inline
    public static int bytesPerStep() {
        return Layout.roundUp(Steps.size() * 16, PIECE);
    }
}
