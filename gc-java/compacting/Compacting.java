package jino.gc.compacting;

import jino.gc.Handlers;
import jino.gc.Roots;
import jino.gc.Tracer;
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

/**
 * Incremental mark-compact in one space, after Stanchina and Meyer: mark, slide, and clean up.
 *
 * <p>Objects fill the heap from the bottom, and each reserves one word of {@link Handles} at the top. Marking replaces
 * every reference in the heap by the name of a handle, so that the slide need not find the references to an object
 * that it moves. The clean-up turns names back into addresses, and between cycles there are none.
 *
 * <p>Running code holds only addresses, so that fields need no indirection: the read barrier resolves a name, and the
 * write barrier makes one. Stacks are parked, with names in them, for the steps that move objects.
 *
 * <p>The {@link Prefix} of objects that have stopped moving is only marked.
 *
 * <p>Invariant: when an object moves, every reference to it is a name.
 */
public class Compacting extends IncrementalCollector {
    private static final int IDLE = 0;
    private static final int CLEAN = 1;

    /** In this phase and those above it, references to objects that have yet to move are stored as names. */
    private static final int SLIDE = 2;
    private static final int SIFT = 3;
    private static final int MARK = 4;

    /** A task that parks the stacks does one more step for each so many slots, so that parking is a small part of its work. */
    private static final int SLOTS_PER_STEP = 2;

    private final Handles handles = new Handles();
    private final Prefix prefix = new Prefix();
    private final Survivors survivors = new Survivors();
    private final Marker marker = new Marker(prefix, survivors);
    private final Slider slider = new Slider(handles, prefix, survivors);
    private final Namer namer = new Namer();
    private final Resolver resolver = new Resolver();
    private final Statics statics = new Statics();
    private final PackedCheck check = new PackedCheck();

    private int phase;

    /** The grant. Allocation moves its two ends towards each other, and the handles begin {@code withheld} above it. */
    private Address top;
    private Address limit;
    private int withheld;

    /** The handles that were reserved when the cycle began, for objects above the prefix. */
    private int oldHandleBytes;

    /** A walk through objects: the new ones during the slide, and those that were moved during the clean-up. */
    private Address cursor;

    public Compacting() {}

    @Override
    protected void reset() {
        Roots.mayMove();
        top = limit = heapStart();
        withheld = capacity();
    }

    @Override
    protected int capacity() {
        return Math.max(0, Handles.end().offsetFrom(heapStart()) - Handles.spareBytes());
    }

    @Override
    public int freeBytes() {
        return limit.offsetFrom(top) + withheld;
    }

    @Inline
    @Override
    public Address allocate(int bytes, int site) {
        return limit.offsetFrom(top) < bytes + Layout.word() ? allocateSlowly(bytes, site) : takeGranted(bytes);
    }

    @Inline
    private Address takeGranted(int bytes) {
        Address start = top;
        top = start.plus(bytes);
        limit = limit.minus(Layout.word());
        return start;
    }

    @Override
    protected Address take(int bytes) {
        if (!mayHold(bytes)) {
            return Address.zero();
        }
        Address start = takeGranted(bytes);
        regrant(grant(freeBytes()));
        return start;
    }

    private void regrant(int bytes) {
        withheld = freeBytes() - bytes;
        limit = top.plus(bytes);
    }

    @Override
    protected boolean mayHold(int bytes) {
        return freeBytes() >= bytes + Layout.word();
    }

    @Override
    public boolean idle() {
        return workInBackground();
    }

    @Inline
    @Override
    public Address read(Address holder, Address slot, Address stored) {
        return Handles.isName(stored) ? resolve(stored) : stored;
    }

    @Cold
    private Address resolve(Address name) {
        int lock = Handlers.exclude();
        Address object = slider.resolve(name);
        Handlers.admit(lock);
        return object;
    }

    @Inline
    @Override
    public Address write(Address holder, Address slot, Address value) {
        return phase >= SLIDE ? replace(slot, value) : value;
    }

    @Cold
    private Address replace(Address slot, Address value) {
        shade(slot.loadAddress(0));
        Address stored = storeWeakly(value);
        if (Handles.isName(stored)) {
            int lock = Handlers.exclude();
            prefix.noteName(slot);
            Handlers.admit(lock);
        }
        return stored;
    }

    @Inline
    private void shade(Address reference) {
        if (phase == MARK) {
            int lock = Handlers.exclude();
            marker.shade(reference);
            Handlers.admit(lock);
        }
    }

    @Inline
    @Override
    public Address locateElement(Address array, int offset, int elementShift, int longest) {
        Address holder = Packed.isInPieces(array, elementShift, longest) ? holderOf(offset) : array;
        return holder.plus(Layout.ELEMENTS + offset);
    }

    @Cold
    private Address holderOf(int offset) {
        return slider.holderOf(offset);
    }

    @Inline
    @Override
    protected int pieceBytes(Address array) {
        return Flags.has(array, Flags.PIECES) ? Packed.PIECE : Bulk.ONE_PIECE;
    }

    @Override
    protected void beginCycle() {
        regrant(0);
        oldHandleBytes = capacity() - freeBytes() - top.offsetFrom(heapStart()) - prefix.objects() * Layout.word();
        handles.clear();
        prefix.beginCycle();
        marker.begin(top);
        slider.begin();
        statics.restart();
        cursor = top;
        phase = MARK;
    }

    @Override
    protected boolean step() {
        if (phase == MARK) {
            if (marker.step() && Stacks.serveNext(this) && statics.traceNext(marker)) {
                phase = SIFT;
                WeakReferences.beginSifting();
            }
        } else if (phase == SIFT) {
            if (WeakReferences.sift(this, Steps.size() / 4 + 1)) {
                phase = SLIDE;
                survivors.complete(marker.endOfOld());
                prefix.endMarking(marker.settledObjects());
            }
        } else if (phase == SLIDE) {
            slide();
        } else {
            return cleanUp();
        }
        return false;
    }

    /** New objects got their first values without a barrier, so those become names before anything moves. */
    private void slide() {
        if (!prefix.dissolve()) {
            return;
        }
        if (cursor.isBelow(top)) {
            cursor = namer.walk(cursor, top);
            return;
        }
        int ticks = Steps.shortTicks();
        if (!Stacks.areParked()) {
            // No task may run between the end of parking and the move, so they share a step.
            ticks = Steps.size();
            lengthenIncrement(Stacks.parkAll(namer) / SLOTS_PER_STEP);
        }
        if (Stacks.areParked() && cursor.is(top) && slider.step(marker.endOfOld(), top, ticks)) {
            endSlide();
        }
    }

    private void endSlide() {
        int freed = top.offsetFrom(slider.target());
        if (verifies()) {
            slider.target().fill(Verifier.POISON, freed);
        }
        top = slider.target();
        limit = limit.minus(freed);
        withheld += freed;
        phase = CLEAN;
        cursor = prefix.firstName();
        statics.restart();
        Stacks.requestAll();
        WeakReferences.beginSifting();
    }

    private boolean cleanUp() {
        if (cursor.isBelow(slider.target())) {
            cursor = resolver.walk(cursor, slider.target());
            return false;
        }
        if (!Stacks.serveNext(this) || !statics.traceNext(resolver)
                || !WeakReferences.sift(this, Steps.size() / 8 + 1)) {
            return false;
        }
        withheld += oldHandleBytes - marker.movableObjects() * Layout.word();
        phase = IDLE;
        if (verifies()) {
            check.verify(heapStart(), prefix.end(), prefix.unmarked() != 0, prefix.end(), top);
        }
        return true;
    }

    @Override
    protected boolean wasThorough() {
        return !prefix.isDissolved();
    }

    @Override
    public void trace(Address first, Address end) {
        if (phase != MARK) {
            resolver.trace(first, end);
            return;
        }
        for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
            marker.shade(slot.loadAddress(0));
        }
    }

    @Inline
    @Override
    public Address storeWeakly(Address object) {
        return phase >= SLIDE ? nameIfMovable(object) : object;
    }

    @Inline
    private Address nameIfMovable(Address object) {
        return object.isWithin(slider.source(), top.offsetFrom(slider.source())) ? Handles.nameOf(object) : object;
    }

    @Override
    public Address loadWeakly(Address stored) {
        if (phase == SIFT && survivor(stored).isZero()) {
            return Address.zero();
        }
        shade(stored);
        return read(Address.zero(), Address.zero(), stored);
    }

    @Override
    public Address survivor(Address stored) {
        if (phase == CLEAN) {
            return read(Address.zero(), Address.zero(), stored);
        }
        Address object = place(stored);
        return marker.isUnmarked(object) ? Address.zero() : storeWeakly(object);
    }

    @Override
    public Address place(Address stored) {
        return Handles.oldAddress(stored);
    }

    /** Turns the addresses of objects that have yet to move into names. */
    private final class Namer implements Tracer {
        @Inline
        @Override
        public void trace(Address first, Address end) {
            for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
                if (!Handles.isName(slot.loadAddress(0))) {
                    slot.storeAddress(0, nameIfMovable(slot.loadAddress(0)));
                }
            }
        }

        /** One step through packed objects. */
        @NoInline
        Address walk(Address from, Address end) {
            Address word = from;
            Address source = slider.source();
            int movableBytes = top.offsetFrom(source);
            for (Address stop = Packed.lower(Packed.limitOfStep(word), end); word.isBelow(stop); ) {
                Address value = word.loadAddress(0);
                if (Packed.isHeader(value)) {
                    word = Packed.pastHeader(word);
                    continue;
                }
                if (value.isWithin(source, movableBytes) && !Handles.isName(value)) {
                    word.storeAddress(0, Handles.nameOf(value));
                }
                word = word.plus(Layout.word());
            }
            return word;
        }
    }

    /** Turns names into addresses. */
    private final class Resolver implements Tracer {
        @Override
        public void trace(Address first, Address end) {
            for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
                if (Handles.isName(slot.loadAddress(0))) {
                    slot.storeAddress(0, slider.resolve(slot.loadAddress(0)));
                }
            }
        }

        /** One step through packed objects, once all have arrived. */
        @NoInline
        Address walk(Address from, Address end) {
            Address word = from;
            int ticksPerName = 2 + handles.longestSearch();
            Address limit = Packed.limitOfStep(word);
            for (Address stop = Packed.lower(limit, end); word.isBelow(stop); ) {
                Address value = word.loadAddress(0);
                if ((value.bits() & (Handles.NAME | 1)) == 0) {
                    word = word.plus(Layout.word());
                } else if (Packed.isHeader(value)) {
                    word = Packed.pastHeader(word);
                } else {
                    word.storeAddress(0, handles.newAddress(value.minus(Handles.NAME), true));
                    word = word.plus(Layout.word());
                    limit = Packed.charge(limit, ticksPerName);
                    stop = Packed.lower(limit, end);
                }
            }
            return word;
        }
    }
}
