package jino.gc.fragmenttolerant;

import jino.gc.incremental.Bulk;
import jino.gc.incremental.Flags;
import jino.gc.marksweep.MarkSweep;
import jino.vm.Address;
import jino.vm.Cold;
import jino.vm.Heap;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.Probe;
import jino.vm.Safepoints;

/**
 * Incremental mark and sweep over blocks of one size, in which fragmentation cannot make an allocation fail.
 *
 * <p>Every object takes whole blocks, so every hole is of use. One that needs several gets neighbours if a short search
 * finds them, and is then as fast as in any other heap. If not, it is made of {@link Pieces}. Nothing ever moves.
 *
 * <p>Invariant: an allocation succeeds if enough blocks are free, wherever they are. Only objects that C is given are
 * never split.
 */
public class FragmentTolerant extends MarkSweep {
    /** The search for neighbours gets one try, and one more for each so many bytes. */
    private static final int BYTES_PER_TRY = 256;

    public FragmentTolerant() {
        super(new PieceMarker());
    }

    @Override
    public boolean idle() {
        return workInBackground();
    }

    /** Zero if an instance of this size is to lie in pieces. */
    @Inline
    @Override
    public Address allocate(int bytes, int site) {
        if (bytes <= Pieces.blockBytes()) {
            return super.allocate(bytes, site);
        }
        int size = Layout.roundUp(bytes, Pieces.blockBytes());
        return isGranted(size) ? noteObject(takeGranted(size)) : findRoom(size, Pieces.leavesOfInstance(bytes), site);
    }

    @Cold
    private Address findRoom(int size, int leaves, int site) {
        Address start = takeAboveFloor(size);
        if (start.isZero()) {
            start = obtain(size, leaves == WHOLE ? WHOLE : Pieces.bytesFor(leaves), site);
        }
        return start.isZero() ? start : noteObject(start);
    }

    /** The sweep may yet find room for a large object. */
    @Override
    protected boolean prefersPieces(int bytes, int tries) {
        return bytes <= freeBytes() && tries >= bytes / BYTES_PER_TRY && (!isSweeping() || bytes <= BYTES_PER_TRY);
    }

    @Override
    public Object newArray(int classId, int elementShift, int length, int site) {
        int bytes = Layout.arrayBytes(length, elementShift);
        int size = Layout.roundUp(bytes, Pieces.blockBytes());
        if (Probe.reportsAllocations()) {
            Probe.allocated(site, bytes);
        }
        boolean whole = size == Pieces.blockBytes() || Layout.isExposed(classId);
        Address start = isGranted(size) ? noteObject(takeGranted(size))
                : findRoom(size, whole ? WHOLE : Pieces.leavesOfArray(bytes), site);
        return start.isZero() ? assemble(classId, length, site) : Bulk.makeArray(this, start, classId, length, bytes);
    }

    @Override
    public Object newInPieces(int classId, int site) {
        if (!Layout.isExposed(classId)) {
            return assemble(classId, 0, site);
        }
        int lower = Layout.referenceFields(classId) * Layout.word();
        int size = Layout.roundUp(lower + Layout.size(classId), Pieces.blockBytes());
        Address start = findRoom(size, WHOLE, site);
        start.fill(0, size);
        start.storeInt(lower, 2 * classId + 1);
        return start.plus(lower).toObject();
    }

    /** A cleared object in pieces. Each block is linked in before the next is allocated, and so survives that. */
    @Cold
    private Object assemble(int classId, int length, int site) {
        Address head = noteObject(newBlock(site));
        head.storeInt(0, 2 * classId + 1);
        head.storeInt(Layout.LENGTH, length);
        Flags.set(head, Flags.PIECES);
        Object object = head.toObject();
        int leaves = Pieces.leavesOf(head);
        for (int leaf = 0; leaf < leaves; leaf++) {
            Address link = head.plus(Pieces.ROOT);
            for (int bits = Pieces.depthBits(leaves); bits >= 0; bits -= Pieces.linkBits()) {
                if (link.loadAddress(0).isZero()) {
                    link.storeAddress(0, newBlock(site));
                }
                link = Pieces.link(link.loadAddress(0), leaf, bits - Pieces.linkBits());
            }
            Safepoints.keepOrder();
        }
        return object;
    }

    private Address newBlock(int site) {
        int size = Pieces.blockBytes();
        Address block = isGranted(size) ? takeGranted(size) : allocateInNextRun(size, site);
        block.fill(0, size);
        return block;
    }

    /** Only the leaves of an original in pieces tell where its long fields lie, so its copy is in pieces too. */
    @Override
    public Object copyOf(Object original, int site) {
        Address from = Address.of(original);
        int lower = Layout.lowerBytes(from);
        int bytes = lower + Layout.upperBytes(from);
        boolean isSplit = Flags.has(from, Flags.PIECES);
        Address start = isSplit ? Address.zero() : Heap.allocate(bytes, site);
        if (start.isZero() && Layout.isExposed(Layout.classId(from))) {
            start = findRoom(Layout.roundUp(bytes, Pieces.blockBytes()), WHOLE, site);
        }
        if (!start.isZero()) {
            start.copyFrom(Address.of(original).minus(lower), bytes);
            start.storeChar(lower + Layout.BITS, 0);
            return start.plus(lower).toObject();
        }
        Object copy = assemble(Layout.classId(from), 0, site);
        from = Address.of(original);
        for (int leaf = 0, offset = 0; offset < bytes; leaf++, offset += Pieces.fieldStride()) {
            Address piece = isSplit ? Pieces.leaf(from, leaf) : from.plus(offset - lower);
            Pieces.leaf(Address.of(copy), leaf).copyFrom(piece, Math.min(Pieces.blockBytes(), bytes - offset));
        }
        return copy;
    }

    @Inline
    @Override
    public Address locateElement(Address array, int offset, int elementShift, int longest) {
        boolean mayBeLarge = longest > Pieces.blockBytes() - Layout.ELEMENTS >> elementShift;
        boolean isSplit = mayBeLarge && Flags.has(array, Flags.PIECES);
        return isSplit ? Pieces.element(array, offset) : array.plus(Layout.ELEMENTS + offset);
    }

    @Inline
    @Override
    public Address locateField(Address object, int offset) {
        return Flags.has(object, Flags.PIECES) ? Pieces.field(object, offset) : object.plus(offset);
    }

    @Inline
    @Override
    protected int pieceBytes(Address array) {
        return Flags.has(array, Flags.PIECES) ? Pieces.blockBytes() : Bulk.ONE_PIECE;
    }
}
