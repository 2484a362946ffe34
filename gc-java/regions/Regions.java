package jino.gc.regions;

import javax.realtime.IllegalAssignmentError;
import javax.realtime.MemoryAccessError;
import jino.gc.Tracer;
import jino.gc.marksweep.Colours;
import jino.gc.marksweep.MarkSweep;
import jino.vm.Address;
import jino.vm.Cold;
import jino.vm.Inline;
import jino.vm.Layout;
import jino.vm.Safepoints;
import jino.vm.Settings;

/**
 * The memory model of the RTSJ, after Higuera-Toledano and Issarny: a heap under incremental mark and sweep, immortal
 * memory, and scopes that are emptied as a whole.
 *
 * <p>A store is checked before it happens, so that nothing refers to a scope that can end before it does. The write
 * barrier then records each reference from a red object into the heap as a root.
 *
 * <p>Invariants: a critical task never allocates on the heap, and so never works for the collector or waits for a cycle.
 * With {@code access="exact"} it never holds a reference to the heap either. With {@code "writes"} it can read there.
 */
public class Regions extends MarkSweep {
    /** A critical task or a handler may have nowhere to make these. */
    private static final IllegalAssignmentError ILLEGAL = new IllegalAssignmentError("the object could outlive the scope that it would refer to");
    private static final IllegalAssignmentError CRITICAL_STORE = new IllegalAssignmentError("a critical task stores a reference in or to the heap");
    private static final MemoryAccessError ACCESS = new MemoryAccessError("a critical task touches the heap");

    /** The barriers' events. A count that the program does not read costs nothing. */
    public static long interRegion;
    public static long scopeChecks;
    public static long rootUpdates;
    public static long greyings;

    private final RootSet roots = new RootSet();

    public Regions() {}

    @Override
    protected void reset() {
        super.reset();
        Areas.IMMORTAL.locate();
        roots.reset();
    }

    @Inline
    @Override
    public Address allocate(int bytes, int site) {
        Region region = Areas.ofRunningTask();
        if (region != null) {
            return region.allocate(bytes, site);
        }
        int size = Layout.roundUp(bytes, Colours.slotBytes());
        return noteObject(isGranted(size) ? takeGranted(size) : allocateAfterPoll(size, site));
    }

    /** Without the poll, a critical task could wait for several searches of the free runs in a row. */
    @Cold
    private Address allocateAfterPoll(int size, int site) {
        Safepoints.keepOrder();
        return allocateInNextRun(size, site);
    }

    @Inline
    @Override
    public Address allocateOffHeap(int bytes, int site) {
        return Areas.ofRunningTask().allocate(bytes, site);
    }

    /** A scope's objects vanish without the collector's knowledge, and loads from red objects have to be checked. */
    @Override
    public boolean holdsWeakly(Object reference) {
        return Colours.contains(Address.of(reference));
    }

    @Override
    public boolean idle() {
        return workInBackground();
    }

    @Override
    protected void beginCycle() {
        super.beginCycle();
        roots.restart();
    }

    @Override
    protected boolean traceOtherRoots(Tracer tracer) {
        return roots.traceNext(tracer);
    }

    @Inline
    @Override
    public Address write(Address holder, Address slot, Address value) {
        if (isMarking() && Colours.isWhite(slot.loadAddress(0))) {
            greyings++;
            shade(slot.loadAddress(0));
        }
        initialize(holder, slot, value);
        return value;
    }

    @Inline
    @Override
    public void initialize(Address holder, Address slot, Address value) {
        if (Colours.contains(value) && Store.contains(slot)) {
            addRoot(slot);
        }
    }

    @Cold
    private static void addRoot(Address slot) {
        interRegion++;
        rootUpdates++;
        RootSet.add(slot);
    }

    private void addRoots(Address holder, Address first, Address end) {
        for (Address slot = first; slot.isBelow(end) && Store.contains(holder); slot = slot.plus(Layout.word())) {
            initialize(holder, slot, slot.loadAddress(0));
        }
    }

    /** Emptying a scope deletes its references, and the snapshot must not lose them. */
    void dropRoots(Address first, Address end) {
        for (Address slot = RootSet.removeNext(first, end); slot.isBelow(end); slot = RootSet.removeNext(slot, end)) {
            if (isMarking()) {
                shade(slot.loadAddress(0));
            }
        }
    }

    @Override
    public Object copyOf(Object original, int site) {
        Address copy = Address.of(super.copyOf(original, site));
        addRoots(copy, Layout.firstReference(copy), Layout.endOfReferences(copy));
        return copy.toObject();
    }

    /** A red array's references pass the barrier even between cycles. */
    @Inline
    @Override
    protected boolean guardsCopyInto(Address array) {
        return isCollecting() || Store.contains(array);
    }

    @Inline
    @Override
    public void checkLoad(Object value, int site) {
        if (Areas.hasCriticalTasks() && isExact() && Colours.contains(Address.of(value))) {
            checkAccess(site);
        }
    }

    @Inline
    @Override
    public void checkStore(Object holder, Object value, int site) {
        if (Areas.usesScopes() && value != null && Store.isScoped(Address.of(value))) {
            checkScopes(Areas.scopeOf(Address.of(holder)), Address.of(value), site);
        }
        if (checksCriticalStores() && (Colours.contains(Address.of(holder)) || Colours.contains(Address.of(value)))) {
            checkAccess(site);
        }
    }

    /** A new object lies in the innermost area, unless the program can allocate outside a scope that it is in. */
    @Inline
    @Override
    public void checkInitialValue(Object value, int site) {
        if (Areas.usesScopes() && Areas.leavesScopes() && value != null && Store.isScoped(Address.of(value))) {
            checkScopes(Areas.current(), Address.of(value), site);
        }
        if (checksCriticalStores() && value != null && Colours.contains(Address.of(value))) {
            checkAccess(site);
        }
    }

    @Override
    public void checkCopy(Object source, int from, Object target, int count, int site) {
        if (checksCriticalStores() && Colours.contains(Address.of(target))) {
            checkAccess(site);
        }
        if (source instanceof Object[] elements) {
            for (int index = from; index - from < count; index++) {
                checkLoad(elements[index], site);
                checkStore(target, elements[index], site);
            }
        }
    }

    @Override
    public void checkClone(Object original, int site) {
        Address header = Address.of(original);
        for (Address slot = Layout.firstReference(header); slot.isBelow(header); slot = slot.plus(Layout.word())) {
            checkLoad(slot.loadAddress(0).toObject(), site);
            checkInitialValue(slot.loadAddress(0).toObject(), site);
        }
    }

    @Inline
    private static boolean isExact() {
        return Settings.heapIs("access=exact");
    }

    /** In the exact form a critical task has no reference to the heap that it could store, or store through. */
    @Inline
    private static boolean checksCriticalStores() {
        return Areas.hasCriticalTasks() && !isExact();
    }

    private static void checkScopes(Region holder, Address value, int site) {
        scopeChecks++;
        interRegion += holder == Areas.scopeOf(value) ? 0 : 1;
        if (!Areas.mayRefer(holder, value)) {
            refuse(ILLEGAL, site);
        }
    }

    private static void checkAccess(int site) {
        if (Areas.isCritical()) {
            refuse(isExact() ? ACCESS : CRITICAL_STORE, site);
        }
    }

    static void refuseAssignment(int site) {
        refuse(ILLEGAL, site);
    }

    static void refuseAccess(int site) {
        refuse(ACCESS, site);
    }

    @Cold
    private static void refuse(Error error, int site) {
        error.site = site;
        throw error;
    }

    @Override
    public int beginInitializer() {
        return Areas.beginInitializer();
    }

    @Override
    public void endInitializer(int before) {
        Areas.endInitializer(before);
    }

    @Override
    public boolean mayEndTask() {
        return !Areas.isInScope();
    }
}
