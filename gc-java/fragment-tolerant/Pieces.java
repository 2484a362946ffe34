package jino.gc.fragmenttolerant;

import jino.gc.marksweep.Colours;
import jino.vm.Address;
import jino.vm.Cold;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.VM;

/**
 * An object that lies in blocks anywhere in the heap.
 *
 * <p>Its first block has the header, an array's length, and the root of a tree. The inner blocks of the tree are full of
 * links, and its leaves hold the elements or the fields in order. A link is zero until its block has been allocated.
 * On a 32-bit target a field of eight bytes can start at any word, so there an instance's leaves overlap by one word,
 * and each field lies wholly in the leaf where it starts.
 */
final class Pieces {
    static final int ROOT = Layout.ELEMENTS;

    private Pieces() {}

    @Inline
    static int blockBytes() {
        return Colours.slotBytes();
    }

    /** The bytes from one leaf of an instance to the next. */
    @Inline
    static int fieldStride() {
        return blockBytes() - (8 - Layout.word());
    }

    /** The base-two logarithm of the links in a block. */
    @Inline
    static int linkBits() {
        return VM.trailingZeros(blockBytes() / Layout.word());
    }

    @Inline
    static int leavesOfArray(int bytes) {
        return (bytes - Layout.ELEMENTS + blockBytes() - 1) / blockBytes();
    }

    @Inline
    static int leavesOfInstance(int bytes) {
        return (bytes + fieldStride() - 1) / fieldStride();
    }

    static int leavesOf(Address object) {
        int bytes = Layout.lowerBytes(object) + Layout.upperBytes(object);
        return Layout.isArray(Layout.classId(object)) ? leavesOfArray(bytes) : leavesOfInstance(bytes);
    }

    /** All that an object with so many leaves takes. */
    static int bytesFor(int leaves) {
        int blocks = 1 + leaves;
        for (int level = leaves; level > 1; blocks += level) {
            level = (level - 1 >>> linkBits()) + 1;
        }
        return blocks * blockBytes();
    }

    /** How many bits of a leaf's number the tree sorts by. Each level takes {@link #linkBits} of them. */
    @Inline
    static int depthBits(int leaves) {
        return (31 - VM.leadingZeros(leaves - 1) + linkBits()) / linkBits() * linkBits();
    }

    /** The link to follow from an inner block, with {@code bits} left to sort by below it. */
    @Inline
    static Address link(Address block, int leaf, int bits) {
        return block.plus((leaf >>> bits & (1 << linkBits()) - 1) * Layout.word());
    }

    /** A leaf of a complete object. */
    static Address leaf(Address object, int index) {
        Address block = object.loadAddress(ROOT);
        for (int bits = depthBits(leavesOf(object)); bits > 0; ) {
            bits -= linkBits();
            block = link(block, index, bits).loadAddress(0);
        }
        return block;
    }

    @Cold
    static Address element(Address array, int offset) {
        return leaf(array, offset >>> VM.trailingZeros(blockBytes())).plus(offset & blockBytes() - 1);
    }

    @Cold
    static Address field(Address object, int offset) {
        int position = Layout.lowerBytes(object) + offset;
        return leaf(object, position / fieldStride()).plus(position % fieldStride());
    }

    /** The bytes of references at the start of a leaf. */
    static int referenceBytes(Address object, int leaf) {
        boolean isArray = Layout.holdsReferences(Layout.classId(object));
        int all = isArray ? object.loadInt(Layout.LENGTH) * Layout.word() : Layout.lowerBytes(object);
        int stride = isArray ? blockBytes() : fieldStride();
        return Math.max(0, Math.min(stride, all - leaf * stride));
    }
}
