package jino.portal;

import jino.vm.Inline;
import jino.vm.Kernel;
import jino.vm.Settings;

/** The sender, as the receiver sees it during a copy. If the sender faults meanwhile, every answer is {@link #LOST}. */
final class Peer {
    /** The number of objects. */
    static final int COUNT = 0;
    /** What the object is: see {@link Cargo#code}. */
    static final int CODE = 1;
    /** Its identity hash, or zero if it has none yet. */
    static final int HASH = 2;
    /** 32 bits of its numbers, or its length. */
    static final int WORD = 3;
    /** The place of an object that it refers to, or -1 for null. */
    static final int REFERENCE = 4;
    /** Ends the copy. */
    static final int CLOSE = 5;

    static final int LOST = -1;

    private Peer() {}

    /** Tells apart the copies that can be under way in this domain at once. */
    @Inline
    static int context() {
        return Settings.portalContexts() > 1 ? Kernel.currentTask() : 0;
    }

    static int word(int index, int slot) {
        return read(WORD, index, slot);
    }

    static long twoWords(int index, int slot) {
        return word(index, slot) & 0xFFFFFFFFL | (long) word(index, slot + 1) << 32;
    }

    static int length(int index) {
        return Math.max(word(index, Cargo.LENGTH), 0);
    }

    /** Lets the sender go on, and tells whether all that it said holds. */
    static boolean release() {
        boolean whole = read(CLOSE, 0, 0) != LOST;
        releaseBaton();
        return whole;
    }

    /** Calls the sender's {@link Outbox#read}. */
    static native int read(int what, int index, int slot);

    private static native void releaseBaton();
}
