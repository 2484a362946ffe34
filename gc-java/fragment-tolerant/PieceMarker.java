package jino.gc.fragmenttolerant;

import jino.gc.Bitmap;
import jino.gc.Tracer;
import jino.gc.Verifier;
import jino.gc.incremental.Flags;
import jino.gc.marksweep.Colours;
import jino.gc.marksweep.Marker;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;

/** Marks the tree of an object in pieces, one leaf and the blocks above it in each step. */
final class PieceMarker extends Marker {
    @Inline
    @Override
    protected boolean isInPieces(Address object) {
        return Flags.has(object, Flags.PIECES);
    }

    /** The tree is built in order of its leaves, and what is missing now will be black from the start. */
    @Override
    protected boolean markPiece(Address object, int index) {
        Address leaf = walk(object, index, true);
        if (!leaf.isZero()) {
            for (int offset = Pieces.referenceBytes(object, index); offset > 0; ) {
                offset -= Layout.word();
                shade(leaf.loadAddress(offset));
            }
        }
        return leaf.isZero() || index + 1 == Pieces.leavesOf(object);
    }

    @Override
    protected void traceWhole(Tracer tracer, Address object) {
        if (!isInPieces(object)) {
            super.traceWhole(tracer, object);
            return;
        }
        Address leaf;
        for (int index = 0; index < Pieces.leavesOf(object) && !(leaf = walk(object, index, false)).isZero(); index++) {
            tracer.trace(leaf, leaf.plus(Pieces.referenceBytes(object, index)));
        }
    }

    /** Marks the blocks on the way to a leaf, or checks that they are marked. Returns the leaf, if it exists yet. */
    @Inline
    private static Address walk(Address object, int index, boolean marks) {
        Address block = object.loadAddress(Pieces.ROOT);
        for (int bits = Pieces.depthBits(Pieces.leavesOf(object)); !block.isZero(); ) {
            if (marks) {
                Bitmap.set(Colours.marks(), Colours.indexOf(block));
            } else {
                Verifier.require(Colours.contains(block) && !Colours.isWhite(block), object);
            }
            if (bits == 0) {
                break;
            }
            bits -= Pieces.linkBits();
            block = Pieces.link(block, index, bits).loadAddress(0);
        }
        return block;
    }
}
