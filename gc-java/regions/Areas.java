package jino.gc.regions;

import javax.realtime.InaccessibleAreaException;
import javax.realtime.ScopedCycleException;
import javax.realtime.ThrowBoundaryError;
import jino.gc.Verifier;
import jino.gc.marksweep.Colours;
import jino.vm.Address;
import jino.vm.Heap;
import jino.vm.Inline;
import jino.vm.Kernel;
import jino.vm.Layout;
import jino.vm.NoInline;
import jino.vm.Settings;
import jino.vm.Untyped;
import jino.vm.VM;

/**
 * Where each task allocates, and the scopes that are in use. {@code javax.realtime} is written on this class.
 *
 * <p>A scope has a {@link Region} only while some task is in it. Null stands for the heap.
 *
 * <p>Invariants: a scope in use has one parent, which is in use too; an object refers to no scope but its own and those
 * around that; a task's area changes only in methods that are never inlined, so that no allocation moves past the change.
 * The compiler knows the four methods that call the logic by name, and takes all that they lead to as running in their area.
 */
public final class Areas {
    @Untyped
    private static final class Owner {}

    /** An exception's message and causes lie no deeper than this. */
    private static final int DEEPEST_RESCUE = 8;

    /** The scopes, and then immortal memory. */
    private static final Region[] REGIONS = new Region[Settings.heapInt("scopes", 0) + 1];
    private static final Owner[] OWNERS = new Owner[REGIONS.length];
    public static final Region IMMORTAL;

    /** For each context: its area, the scopes around that, and all the scopes that it is in. */
    private static final Region[] CURRENT = new Region[Settings.portalContexts()];
    private static final int[] AROUND = new int[CURRENT.length];
    private static final int[] ENTERED = new int[CURRENT.length];
    private static final boolean[] CRITICAL = new boolean[CURRENT.length];

    private static final ThrowBoundaryError BOUNDARY = new ThrowBoundaryError("an exception refers to too much of its scope");

    /** Flow analysis sees whether these are ever set, and drops the checks that they make needless. */
    private static boolean usesScopes;
    private static boolean leavesScopes;

    static {
        for (int number = 0; number < REGIONS.length; number++) {
            REGIONS[number] = new Region(number);
        }
        IMMORTAL = REGIONS[REGIONS.length - 1];
        IMMORTAL.assign(Store.scopedBytes(), Store.immortalBytes());
        for (long task : VM.numbers("critical")) {
            int context = CURRENT.length > 1 ? (int) task : 0;
            CRITICAL[context] = true;
            CURRENT[context] = IMMORTAL;
        }
    }

    private Areas() {}

    @Inline
    private static int context() {
        int context = CURRENT.length > 1 ? Kernel.currentTask() : 0;
        VM.checkIndex(context, CURRENT.length);
        return context;
    }

    @Inline
    public static Region current() {
        return CURRENT[context()];
    }

    /** As {@link #current}, where neither idle time nor a handler can be running. */
    @Inline
    static Region ofRunningTask() {
        return (Region) VM.objectAt(CURRENT, CURRENT.length > 1 ? Kernel.currentTask() : 0);
    }

    @Inline
    static boolean usesScopes() {
        return usesScopes;
    }

    /** Whether a task can hold an object of a scope that is not around the area that it allocates in. */
    @Inline
    static boolean leavesScopes() {
        return leavesScopes;
    }

    @Inline
    static boolean hasCriticalTasks() {
        return VM.numbers("critical").length > 0;
    }

    static boolean isCritical() {
        return CRITICAL[context()] && !Kernel.inHandler();
    }

    static boolean isInScope() {
        return ENTERED[context()] != 0;
    }

    /** Whether an object in {@code holder} may refer to one that lies in a scope. */
    @Inline
    static boolean mayRefer(Region holder, Address scoped) {
        return holder != null && (holder.outlivedBy >>> Store.scopeOf(scoped) & 1) != 0;
    }

    @Inline
    static Region scopeOf(Address address) {
        return Store.isScoped(address) ? REGIONS[Store.scopeOf(address)] : null;
    }

    /** Objects that were built at build time count as immortal. */
    public static Region regionOf(Object object) {
        Address address = Address.of(object);
        return Store.isScoped(address) ? scopeOf(address) : Colours.contains(address) ? null : IMMORTAL;
    }

    /** The {@code ScopedMemory} that a scope's region serves. */
    public static Object ownerOf(Region region) {
        return VM.objectAt(OWNERS, region.number);
    }

    /** Null while no task is in the scope. */
    public static Region regionOfScope(Object owner) {
        for (int number = 0; number < IMMORTAL.number; number++) {
            if (VM.objectAt(OWNERS, number) == owner) {
                return REGIONS[number];
            }
        }
        return null;
    }

    /** Returns what {@link #endInitializer} needs. */
    @NoInline
    static int beginInitializer() {
        Region before = current();
        CURRENT[context()] = IMMORTAL;
        return before == null ? -1 : before.number;
    }

    @NoInline
    static void endInitializer(int before) {
        CURRENT[context()] = before < 0 ? null : REGIONS[before];
    }

    /** Runs the logic in a scope, and empties that if no task is left in it afterwards. */
    @NoInline
    public static void enterScope(Object owner, int bytes, Runnable logic) {
        usesScopes = true;
        int context = context();
        int around = AROUND[context];
        Region scope = regionOfScope(owner);
        if (scope == null) {
            scope = open(owner, bytes, around);
        } else if (scope.outlivedBy != (around | 1 << scope.number) || (around >>> scope.number & 1) != 0) {
            throw new ScopedCycleException("the scope is in use under another parent");
        }
        Region outer = CURRENT[context];
        int entered = ENTERED[context];
        scope.users++;
        CURRENT[context] = scope;
        AROUND[context] = scope.outlivedBy;
        ENTERED[context] = entered | 1 << scope.number;
        Throwable thrown = runInScope(logic);
        CURRENT[context] = outer;
        AROUND[context] = around;
        ENTERED[context] = entered;
        thrown = thrown == null ? null : rescue(thrown, scope);
        if (--scope.users == 0) {
            close(scope);
        }
        if (thrown != null) {
            Areas.<RuntimeException>rethrow(thrown);
        }
    }

    @NoInline
    private static Throwable runInScope(Runnable logic) {
        try {
            logic.run();
            return null;
        } catch (Throwable thrown) {
            return thrown;
        }
    }

    /** Runs the logic on the heap. If it {@code keepsScopes}, those that it enters have the task's innermost as their parent. */
    @NoInline
    public static void useHeap(boolean keepsScopes, Runnable logic) {
        if (isCritical()) {
            Regions.refuseAccess(VM.here());
        }
        Region outer = current();
        int around = leaveFor(null, keepsScopes);
        try {
            runOnHeap(logic);
        } finally {
            returnTo(outer, around);
        }
    }

    @NoInline
    public static void useImmortal(boolean keepsScopes, Runnable logic) {
        Region outer = current();
        int around = leaveFor(IMMORTAL, keepsScopes);
        try {
            runInImmortal(logic);
        } finally {
            returnTo(outer, around);
        }
    }

    /** Runs the logic in a scope that the task is in. */
    @NoInline
    public static void useScope(Object owner, Runnable logic) {
        Region outer = current();
        int around = leaveFor(enteredScope(owner), false);
        try {
            runInOuterScope(logic);
        } finally {
            returnTo(outer, around);
        }
    }

    @NoInline
    private static void runOnHeap(Runnable logic) {
        logic.run();
    }

    @NoInline
    private static void runInImmortal(Runnable logic) {
        logic.run();
    }

    @NoInline
    private static void runInOuterScope(Runnable logic) {
        logic.run();
    }

    /** Returns the scopes that were around the task's area. */
    private static int leaveFor(Region region, boolean keepsScopes) {
        leavesScopes = true;
        int around = AROUND[context()];
        returnTo(region, keepsScopes ? around : region == null ? 0 : region.outlivedBy);
        return around;
    }

    private static void returnTo(Region region, int around) {
        CURRENT[context()] = region;
        AROUND[context()] = around;
    }

    private static Region enteredScope(Object owner) {
        Region scope = regionOfScope(owner);
        if (scope == null || (ENTERED[context()] >>> scope.number & 1) == 0) {
            throw new InaccessibleAreaException("the task is not in this scope");
        }
        return scope;
    }

    /** Only a task whose own objects could refer to the portal gets it. */
    public static Object portalOf(Object owner) {
        Region scope = regionOfScope(owner);
        Region area = current();
        if (scope == null || area == null || (area.outlivedBy >>> scope.number & 1) == 0) {
            Regions.refuseAssignment(VM.here());
        }
        return scope.portal;
    }

    public static void setPortal(Object owner, Object portal) {
        Region scope = enteredScope(owner);
        if (portal != null) {
            if (scopeOf(Address.of(portal)) != scope) {
                Regions.refuseAssignment(VM.here());
            }
            scope.portal = portal;
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    /** Gives a scope the lowest stretch of the store that is free and long enough. */
    private static Region open(Object owner, int bytes, int around) {
        Region unused = regionOfScope(null);
        int start = 0;
        for (int number = 0; number < IMMORTAL.number; number++) {
            Region other = REGIONS[number];
            if (other.users > 0 && start < other.limit && other.start - start < bytes) {
                start = Layout.roundUp(other.limit, Store.GRANULE);
                number = -1;
            }
        }
        if (unused == null || bytes > Store.scopedBytes() - start) {
            VM.raiseOutOfMemory(VM.memorySite());
        }
        VM.setObjectAt(OWNERS, unused.number, owner);
        unused.assign(start, bytes);
        unused.locate();
        unused.outlivedBy = around | 1 << unused.number;
        Store.assign(start, bytes, unused.number);
        return unused;
    }

    private static void close(Region scope) {
        Address first = Store.start().plus(scope.start);
        ((Regions) Heap.collector()).dropRoots(first, first.plus(scope.consumed()));
        if (Settings.gcStress()) {
            first.fill(Verifier.POISON, scope.consumed());
        }
        VM.setObjectAt(OWNERS, scope.number, null);
        scope.portal = null;
    }

    /** An exception that was made in the scope leaves it as a copy, in the area that the task returns to. */
    @NoInline
    private static Throwable rescue(Throwable thrown, Region scope) {
        try {
            return copyOut(thrown, scope, DEEPEST_RESCUE) instanceof Throwable copy ? copy : BOUNDARY;
        } catch (OutOfMemoryError error) {
            return error;
        }
    }

    /** Null if the object leads too deep into scopes that the copy cannot refer to. */
    private static Object copyOut(Object object, Region scope, int depth) {
        if (!Store.isScoped(Address.of(object)) || scopeOf(Address.of(object)) != scope && mayRefer(current(), Address.of(object))) {
            return object;
        }
        if (depth == 0) {
            return null;
        }
        Object copy = Heap.collector().copyOf(object, VM.memorySite());
        Address end = Layout.endOfReferences(Address.of(copy));
        boolean whole = true;
        for (Address slot = Layout.firstReference(Address.of(copy)); slot.isBelow(end); slot = slot.plus(Layout.word())) {
            if (Store.isScoped(slot.loadAddress(0))) {
                Address inner = Address.of(copyOut(slot.loadAddress(0).toObject(), scope, depth - 1));
                slot.storeAddress(0, Heap.collector().write(Address.of(copy), slot, inner));
                whole &= !inner.isZero();
            }
        }
        return whole ? copy : null;
    }
}
