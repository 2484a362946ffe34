package jino.gc.copying;

import jino.gc.Handlers;
import jino.gc.Roots;
import jino.gc.Verifier;
import jino.gc.WeakReferences;
import jino.gc.incremental.Bulk;
import jino.gc.incremental.Flags;
import jino.gc.incremental.IncrementalCollector;
import jino.gc.incremental.Packed;
import jino.gc.incremental.PackedCheck;
import jino.gc.incremental.Stacks;
import jino.gc.incremental.Statics;
import jino.gc.incremental.Steps;
import jino.vm.Address;
import jino.vm.Cold;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;
import jino.vm.VM;

/**
 * Baker's incremental collector: a cycle copies what is reachable from one half of the heap to the other.
 *
 * <p>Copies fill to-space from the bottom, where those between {@code scan} and {@code free} are the queue of work, and
 * new objects fill it from the top. The header of an original leads to its copy. The read barrier evacuates what it
 * finds in from-space, so a task only ever holds addresses in to-space. Long arrays are copied lazily: evacuation makes
 * an empty frame whose last word links back to the original, and the elements follow when the scan gets there.
 *
 * <p>Invariant: during a cycle, allocation leaves room to copy all that from-space holds.
 */
public class Copying extends IncrementalCollector {
    private static final int TICKS_PER_COPY = 3;
    private static final int SMALL_WORDS = 8;

    private final Statics statics = new Statics();
    private final PackedCheck check = new PackedCheck();

    private Address fromSpace;
    private Address toSpace;
    private Address scan;
    private Address free;

    /** Allocation moves {@code top} down: freely to {@code limit}, and never below {@code floor}. */
    private Address top;
    private Address limit;
    private Address floor;

    /** The bytes of elements that the frame at {@code scan} has been given. */
    private int filled;

    private boolean sifting;

    /** The part of from-space that held nothing. */
    private Address oldFree;
    private Address oldTop;

    public Copying() {}

    @Inline
    private static int spaceBytes() {
        return heapBytes() / 2 & -Layout.word();
    }

    @Override
    protected void reset() {
        Roots.mayMove();
        fromSpace = heapStart().plus(spaceBytes());
        open(heapStart(), 0);
    }

    private void open(Address space, int reserved) {
        toSpace = scan = free = space;
        floor = space.plus(reserved);
        top = limit = space.plus(spaceBytes());
    }

    @Override
    protected int capacity() {
        return spaceBytes();
    }

    @Override
    public int freeBytes() {
        return top.offsetFrom(floor);
    }

    @Inline
    @Override
    public Address allocate(int bytes, int site) {
        if (top.offsetFrom(limit) < bytes) {
            return allocateSlowly(bytes, site);
        }
        return top = top.minus(bytes);
    }

    @Override
    protected Address take(int bytes) {
        if (!mayHold(bytes)) {
            return Address.zero();
        }
        top = top.minus(bytes);
        limit = top.minus(grant(freeBytes()));
        return top;
    }

    @Override
    protected boolean mayHold(int bytes) {
        return freeBytes() >= bytes;
    }

    @Override
    public boolean idle() {
        return workInBackground();
    }

    @Inline
    @Override
    public Address read(Address holder, Address slot, Address stored) {
        return isOld(stored) ? heal(slot) : stored;
    }

    /** Reads the slot again, since a handler may have written it meanwhile. */
    @Cold
    private Address heal(Address slot) {
        int lock = Handlers.exclude();
        forward(slot);
        Address object = slot.loadAddress(0);
        Handlers.admit(lock);
        return object;
    }

    @Inline
    @Override
    public Address locateElement(Address array, int offset, int elementShift, int longest) {
        Address holder = Packed.isInPieces(array, elementShift, longest) ? holderOf(array, offset) : array;
        return holder.plus(Layout.ELEMENTS + offset);
    }

    @Cold
    private Address holderOf(Address frame, int offset) {
        return frame.is(scan) && offset < filled ? frame : backlink(frame).loadAddress(0);
    }

    @Inline
    private static Address backlink(Address frame) {
        return frame.plus(Layout.upperBytes(frame) - Layout.word());
    }

    @Inline
    @Override
    protected int pieceBytes(Address array) {
        return Flags.has(array, Flags.PIECES) ? Packed.PIECE : Bulk.ONE_PIECE;
    }

    /** The flip. */
    @Override
    protected void beginCycle() {
        Address empty = fromSpace;
        fromSpace = toSpace;
        oldFree = free;
        oldTop = top;
        open(empty, spaceBytes() - freeBytes());
        statics.restart();
    }

    @Override
    protected boolean step() {
        if (scan.isBelow(free)) {
            if (Layout.isHeader(scan) && Flags.has(scan, Flags.PIECES)) {
                fill(scan);
            } else {
                scanCopies();
            }
            return false;
        }
        if (!Stacks.serveNext(this) || !statics.traceNext(this)) {
            return false;
        }
        if (!sifting) {
            sifting = true;
            WeakReferences.beginSifting();
        }
        if (!WeakReferences.sift(this, Steps.size() / 4 + 1)) {
            return false;
        }
        sifting = false;
        floor = free;
        if (verifies()) {
            fromSpace.fill(Verifier.POISON, oldFree.offsetFrom(fromSpace));
            oldTop.fill(Verifier.POISON, spaceBytes() - oldTop.offsetFrom(fromSpace));
            check.verify(toSpace, free, false, top, toSpace.plus(spaceBytes()));
        }
        return true;
    }

    /** Goes on up to a frame that is yet to be filled. The inner loop keeps no count: a copy brings its stop nearer. */
    @NoInline
    private void scanCopies() {
        Address word = scan;
        Address end = free;
        Address old = fromSpace;
        int budget = Packed.limitOfStep(word).offsetFrom(word);
        while (budget > 0 && word.isBelow(end)) {
            Address stop = Packed.lower(word.plus(budget), end);
            budget -= stop.offsetFrom(word);
            do {
                Address value = word.loadAddress(0);
                if (Packed.isHeader(value)) {
                    if (Layout.isArray(Layout.classId(word)) && Flags.has(word, Flags.PIECES)) {
                        budget = word.offsetFrom(stop);
                        break;
                    }
                    word = Packed.pastHeader(word);
                } else if (!value.isWithin(old, spaceBytes())) {
                    word = word.plus(Layout.word());
                } else if (Layout.isHeader(value) && isSmall(value)) {
                    end = copySmall(value, end);
                    stop = Packed.charge(stop, TICKS_PER_COPY);
                    word = update(word, value);
                } else if (Layout.isHeader(value)) {
                    Address start = end;
                    end = copy(value, start);
                    budget -= 2 * TICKS_PER_COPY * Layout.word() + Math.min(end.offsetFrom(start) / 2, Packed.bytesPerStep());
                    word = update(word, value);
                    break;
                } else {
                    word = update(word, value);
                }
            } while (word.isBelow(stop));
            budget -= word.offsetFrom(stop);
        }
        scan = word;
        free = end;
    }

    /** Makes a slot lead to the copy of its object, and returns the next. */
    @Inline
    private static Address update(Address slot, Address original) {
        slot.storeAddress(0, original.loadAddress(0));
        return slot.plus(Layout.word());
    }

    @NoInline
    private void fill(Address frame) {
        int left = Layout.upperBytes(frame) - Layout.ELEMENTS - filled;
        int bytes = Math.min(left, Packed.bytesPerStep());
        int offset = Layout.ELEMENTS + filled;
        frame.plus(offset).copyWords(backlink(frame).loadAddress(0).plus(offset), bytes);
        filled += bytes;
        if (bytes == left) {
            filled = 0;
            Flags.clear(frame, Flags.PIECES);
        }
    }

    @Override
    public void trace(Address first, Address end) {
        for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
            forward(slot);
        }
    }

    @NoInline
    private void forward(Address slot) {
        if (isOld(slot.loadAddress(0))) {
            slot.storeAddress(0, evacuate(slot.loadAddress(0)));
        }
    }

    @Inline
    private boolean isOld(Address object) {
        return object.isWithin(fromSpace, spaceBytes());
    }

    /** The copy of an object in from-space. */
    @Inline
    private Address evacuate(Address original) {
        if (Layout.isHeader(original)) {
            free = copy(original, free);
        }
        return original.loadAddress(0);
    }

    /** Copies an object to {@code start}, makes its header lead there, and returns the copy's end. */
    @Inline
    private static Address copy(Address original, Address start) {
        int lower = Layout.lowerBytes(original);
        int upper = Layout.upperBytes(original);
        if (Packed.movesInPieces(Layout.classId(original), upper)) {
            start.copyWords(original, Layout.ELEMENTS);
            Flags.set(start, Flags.PIECES);
            start.storeAddress(upper - Layout.word(), original);
        } else {
            start.copyWords(original.minus(lower), lower + upper);
        }
        original.storeAddress(0, start.plus(lower));
        return start.plus(lower + upper);
    }

    @Inline
    private static boolean isSmall(Address object) {
        return !Layout.isArray(Layout.classId(object)) && wordsOf(Layout.classId(object)) <= SMALL_WORDS;
    }

    @Inline
    private static int wordsOf(int classId) {
        return Layout.referenceFields(classId) + (Layout.size(classId) >>> VM.trailingZeros(Layout.word()));
    }

    /** As {@link #copy}, for the instances of which a loop would cost more than the words do. */
    @Inline
    @SuppressWarnings("fallthrough")
    private static Address copySmall(Address original, Address to) {
        int words = wordsOf(Layout.classId(original));
        int lower = Layout.lowerBytes(original);
        Address from = original.minus(lower);
        switch (words) {
            case 8: copyWord(to, from, 7);
            case 7: copyWord(to, from, 6);
            case 6: copyWord(to, from, 5);
            case 5: copyWord(to, from, 4);
            case 4: copyWord(to, from, 3);
            case 3: copyWord(to, from, 2);
            case 2: copyWord(to, from, 1);
            default: copyWord(to, from, 0);
        }
        original.storeAddress(0, to.plus(lower));
        return to.plus(words * Layout.word());
    }

    @Inline
    private static void copyWord(Address to, Address from, int index) {
        to.storeAddress(index * Layout.word(), from.loadAddress(index * Layout.word()));
    }

    @Override
    public Address survivor(Address object) {
        return !isOld(object) ? object : Layout.isHeader(object) ? Address.zero() : object.loadAddress(0);
    }

    @Override
    public Address loadWeakly(Address stored) {
        int lock = Handlers.exclude();
        Address object = sifting || !isOld(stored) ? survivor(stored) : evacuate(stored);
        Handlers.admit(lock);
        return object;
    }
}
