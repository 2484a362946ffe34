package jino.gc.coffeebreak;

import java.util.Arrays;
import jino.vm.Inline;

/** The marks as a Java array in domain zero, where it is the base set. */
final class ArraySlotMap extends SlotMap {
    /** It has room for one mark more than there are slots, so that a search can start at the end. */
    private int[] words;

    void create() {
        words = new int[(Slots.count() >>> 5) + 1];
    }

    @Override
    void clear() {
        Arrays.fill(words, 0);
    }

    @Inline
    @Override
    boolean isMarked(int slot) {
        return (words[slot >>> 5] >>> slot & 1) != 0;
    }

    @Inline
    @Override
    void mark(int first, int last) {
        int mask = -1 << first;
        for (int word = first >>> 5; word < last >>> 5; word++) {
            words[word] |= mask;
            mask = -1;
        }
        words[last >>> 5] |= mask & -1 >>> ~last;
    }

    @Override
    int find(boolean marked, int from, int limit) {
        int flip = marked ? 0 : -1;
        int word = from >>> 5;
        int bits = (words[word] ^ flip) & -1 << from;
        while (bits == 0) {
            if (++word >= words.length || word << 5 >= limit) {
                return limit;
            }
            bits = words[word] ^ flip;
        }
        return Math.min((word << 5) + Integer.numberOfTrailingZeros(bits), limit);
    }
}
