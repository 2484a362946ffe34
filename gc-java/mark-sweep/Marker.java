package jino.gc.marksweep;

import jino.gc.Bitmap;
import jino.gc.Roots;
import jino.gc.Tracer;
import jino.gc.Verifier;
import jino.gc.incremental.Flags;
import jino.gc.incremental.IncrementalCollector;
import jino.gc.incremental.Steps;
import jino.vm.Address;
import jino.vm.Cold;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.NoInline;
import jino.vm.Settings;

/**
 * Marks what is reachable from the objects that it is shown, in bounded steps.
 *
 * <p>It goes depth first, and its stack holds the ranges of references that it has yet to finish, so a long list or a
 * long array takes one entry. An object that finds the stack full is left grey in the bitmap. So is one that is too
 * large to mark in one step, or that lies in pieces. Those are taken up one at a time, when the stack is empty.
 */
public class Marker implements Tracer {
    /** Setting the bits of more slots than these is a step of its own. */
    private static final int LARGE_SLOTS = 256;

    private Address top;

    /** No slot outside this range is grey. */
    private int lowestGrey;
    private int highestGrey;

    /** The grey object that has been taken up, or zero, and how many steps it has had. */
    private Address current;
    private int progress;

    public Marker() {}

    /** Whether this object lies in pieces, which a subclass then marks and traces. Its header starts a slot. */
    @Inline
    protected boolean isInPieces(Address object) {
        return false;
    }

    /** Marks one of its pieces, shades what that refers to, and tells whether it was the last. */
    protected boolean markPiece(Address object, int index) {
        return true;
    }

    /** Shows the tracer all the references of any object at once. */
    protected void traceWhole(Tracer tracer, Address object) {
        if (!Flags.has(object, Flags.RAW)) {
            tracer.trace(Layout.firstReference(object), Layout.endOfReferences(object));
        }
    }

    final void reset() {
        top = Colours.stack();
        lowestGrey = Integer.MAX_VALUE;
        highestGrey = -1;
    }

    /** Shades roots. */
    @Override
    public final void trace(Address first, Address end) {
        for (Address slot = first; slot.isBelow(end); slot = slot.plus(Layout.word())) {
            shadeRoot(slot.loadAddress(0));
        }
    }

    /** Shades the words that are the addresses of objects. Any others may be anything. */
    final void traceAmbiguous(Address first, Address end) {
        for (Address word = first; word.isBelow(end); word = word.plus(Layout.word())) {
            Address value = Roots.peek(word);
            if (Colours.contains(value) && isObject(value)) {
                shadeRoot(value);
            }
        }
    }

    static boolean isObject(Address address) {
        if ((address.bits() & Layout.word() - 1) != 0 || !Layout.isHeader(address)
                || Layout.classId(address) >= Layout.classCount()) {
            return false;
        }
        Address start = address.minus(Layout.lowerBytes(address));
        return Colours.contains(start)
                && Bitmap.get(Colours.starts(), Colours.indexOf(start))
                && Layout.headerFrom(Colours.at(Colours.indexOf(start))).is(address);
    }

    @Inline
    private void shadeRoot(Address object) {
        if (Steps.monitor() != null && Colours.contains(object)) {
            Steps.monitor().root(object);
        }
        shade(object);
    }

    @NoInline
    public final void shade(Address object) {
        if (mark(object) && Layout.firstReference(object).isBelow(Layout.endOfReferences(object))) {
            if (hasRoom(top)) {
                top = push(top, Layout.firstReference(object), Layout.endOfReferences(object));
            } else {
                leaveGrey(object.minus(Layout.lowerBytes(object)));
            }
        }
    }

    /** Makes a new object black, and the grant behind it. */
    final void blacken(Address start, int bytes, int granted) {
        int first = Colours.indexOf(start);
        if (bytes > LARGE_SLOTS * Colours.slotBytes()) {
            leaveGrey(start);
            first = Colours.indexOf(start.plus(bytes - 1));
        }
        Bitmap.set(Colours.marks(), first, Colours.indexOf(start.plus(bytes + granted - 1)));
    }

    /** Does one step. Tells whether there was nothing to do. */
    @Inline
    final boolean step() {
        if (!top.is(Colours.stack())) {
            drain();
        } else if (!current.isZero()) {
            continueWithGrey();
        } else if (lowestGrey <= highestGrey) {
            findGrey();
        } else {
            return true;
        }
        return false;
    }

    @NoInline
    private void drain() {
        Address next = top;
        int budget = Steps.size();
        do {
            next = next.minus(2 * Layout.word());
            Address first = next.loadAddress(0);
            Address end = next.loadAddress(Layout.word());
            do {
                if (--budget < 0) {
                    top = push(next, first, end);
                    return;
                }
                Address object = first.loadAddress(0);
                first = first.plus(Layout.word());
                if (!mark(object)) {
                    continue;
                }
                Address innerFirst = Layout.firstReference(object);
                Address innerEnd = Layout.endOfReferences(object);
                if (innerFirst.is(innerEnd)) {
                    continue;
                }
                if (first.isBelow(end)) {
                    if (!hasRoom(next)) {
                        leaveGrey(object.minus(Layout.lowerBytes(object)));
                        continue;
                    }
                    next = push(next, first, end);
                }
                first = innerFirst;
                end = innerEnd;
            } while (first.isBelow(end));
        } while (!next.is(Colours.stack()));
        top = next;
    }

    /** Marks a white object. Tells whether its references are now the caller's to follow. */
    @Inline
    private boolean mark(Address object) {
        if (!Colours.isWhite(object)) {
            return false;
        }
        if (IncrementalCollector.verifies()) {
            Verifier.require(Layout.isHeader(object) && Layout.classId(object) < Layout.classCount(), object);
        }
        if (Steps.monitor() != null) {
            Steps.monitor().visit(object);
        }
        int upper = Layout.upperBytes(object);
        if (isInPieces(object) || Layout.isArray(Layout.classId(object)) && isUnwieldy(object, upper)) {
            leaveGrey(object);
            return false;
        }
        Address start = object.minus(Layout.lowerBytes(object));
        Bitmap.set(Colours.marks(), Colours.indexOf(start), Colours.indexOf(object.plus(upper - 1)));
        return true;
    }

    @Inline
    private static boolean isUnwieldy(Address array, int bytes) {
        return bytes > LARGE_SLOTS * Colours.slotBytes() || Settings.shared() && Flags.has(array, Flags.RAW);
    }

    /** The last entry is kept for the range at which a step ends. */
    @Inline
    private static boolean hasRoom(Address next) {
        return next.isBelow(Colours.stack().plus(Colours.stackBytes() - 2 * Layout.word()));
    }

    @Inline
    private static Address push(Address next, Address first, Address end) {
        next.storeAddress(0, first);
        next.storeAddress(Layout.word(), end);
        return next.plus(2 * Layout.word());
    }

    @Cold
    private void leaveGrey(Address start) {
        int slot = Colours.indexOf(start);
        Bitmap.set(Colours.marks(), slot);
        Bitmap.set(Colours.greys(), slot);
        lowestGrey = Math.min(lowestGrey, slot);
        highestGrey = Math.max(highestGrey, slot);
    }

    private void findGrey() {
        int limit = Math.min(highestGrey + 1, lowestGrey + 128 * Steps.size());
        lowestGrey = Bitmap.find(Colours.greys(), true, lowestGrey, limit);
        if (lowestGrey < limit) {
            Bitmap.clear(Colours.greys(), lowestGrey);
            current = Layout.headerFrom(Colours.at(lowestGrey++));
            progress = 0;
        }
        if (lowestGrey > highestGrey) {
            lowestGrey = Integer.MAX_VALUE;
            highestGrey = -1;
        }
    }

    private void continueWithGrey() {
        Address object = current;
        if (isInPieces(object) ? markPiece(object, progress++) : markStretch(object, progress++)) {
            current = Address.zero();
        }
    }

    /** Marks the next slots of an object. After the last, which it tells, its references go on the empty stack. */
    private boolean markStretch(Address object, int index) {
        int stretch = 128 * Steps.size();
        int first = Colours.indexOf(object.minus(Layout.lowerBytes(object))) + index * stretch;
        int last = Colours.indexOf(object.plus(Layout.upperBytes(object) - 1));
        Bitmap.set(Colours.marks(), first, Math.min(last, first + stretch - 1));
        if (last >= first + stretch) {
            return false;
        }
        if (!Flags.has(object, Flags.RAW) && Layout.firstReference(object).isBelow(Layout.endOfReferences(object))) {
            top = push(top, Layout.firstReference(object), Layout.endOfReferences(object));
        }
        return true;
    }
}
