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

    /** The next word to look at after a header. */
    @Inline
    public static Address pastHeader(Address header) {
        boolean entered = Layout.holdsReferences(Layout.classId(header)) && !Flags.has(header, Flags.RAW);
        return header.plus(entered ? Layout.ELEMENTS : Layout.upperBytes(header));
    }

    /** Shows the tracer the references among the next {@code words}, and returns where to go on. */
    @Inline
    public static Address trace(Tracer tracer, Address from, Address end, int words) {
        Address word = from;
        for (int left = words; left > 0 && word.isBelow(end); left--) {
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
        return Layout.isArray(classId) && upperBytes > Layout.ELEMENTS + PIECE && !Layout.isExposed(classId);
    }

    /** Whether an array is being moved. The test folds away for one that is known to be short. */
    @Inline
    public static boolean isInPieces(Address array, int elementShift, int longest) {
        return longest > PIECE >> elementShift && Flags.has(array, Flags.PIECES);
    }

    /** The bytes of elements that one step moves: whole pieces. */
    @Inline
    public static int bytesPerStep() {
        return Layout.roundUp(Steps.size() * 24, PIECE);
    }

    /** Copies at least one word, lowest first. */
    @Inline
    public static void copy(Address target, Address source, int bytes) {
        int done = 0;
        do {
            target.storeAddress(done, source.loadAddress(done));
            done += Layout.word();
        } while (done < bytes);
    }
}
