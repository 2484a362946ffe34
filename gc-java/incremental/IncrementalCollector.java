package jino.gc.incremental;

import jino.gc.Collector;
import jino.gc.Roots;
import jino.gc.Sieve;
import jino.gc.Tracer;
import jino.vm.Address;
import jino.vm.Cold;
import jino.vm.Heap;
import jino.vm.Inline;
import jino.vm.Kernel;
import jino.vm.Layout;
import jino.vm.NoInline;
import jino.vm.Probe;
import jino.vm.Safepoints;
import jino.vm.Settings;
import jino.vm.VM;

/**
 * What all incremental collectors share: when work is done, and by whom.
 *
 * <p>A cycle is a sequence of short steps. All its state is in the collector, so any task can do the next step: one
 * that allocates, in proportion to what it takes; one that runs in the background; or idle time. A step is atomic,
 * and more urgent tasks are let in after each.
 *
 * <p>A subclass allocates from a grant: a stretch of memory that it can use up without asking. Between cycles a grant
 * reaches as far as the point where the next one is due, and during a cycle it is short.
 *
 * <p>Invariant: an allocation fails only after a whole cycle that began after it did.
 */
public abstract class IncrementalCollector extends Collector implements Tracer, Sieve {
    /** For an object that cannot lie in pieces. */
    protected static final int WHOLE = Integer.MAX_VALUE;

    /** How often an allocation waits for another cycle, if other tasks took memory during the last. */
    private static final int RETRIES = 3;

    private static final int BACKGROUND_STEPS = 8;

    /** About what the frames between an allocation and the scan of its stack take. */
    private static final int OWN_FRAME_BYTES = 256;

    private final Pacer pacer = new Pacer();
    private boolean collecting;

    /** Only the thorough ones count. */
    private int cyclesEnded;

    private int grants;
    private int stressSeed;

    protected IncrementalCollector() {}

    /** Empties the heap. */
    protected abstract void reset();

    /** The bytes that objects can fill. */
    protected abstract int capacity();

    /** Takes back the grant, and starts a cycle in constant time. */
    protected abstract void beginCycle();

    /** Does a bounded amount of work, and tells whether that ended the cycle. */
    protected abstract boolean step();

    /** In bounded time, takes {@code bytes} and a new grant, or returns zero. */
    protected abstract Address take(int bytes);

    /** False if only the collector's work can make {@link #take} succeed. */
    protected abstract boolean mayHold(int bytes);

    /** False if the cycle that has just ended left garbage for the next, which must not do the same. */
    protected boolean wasThorough() {
        return true;
    }

    /** Deals with slots of a stack, when {@link Stacks#requestAll} has asked for that. */
    @Override
    public abstract void trace(Address first, Address end);

    /** Whether an object had better take {@code bytes} in pieces, after so many tries to find it room in one. */
    protected boolean prefersPieces(int bytes, int tries) {
        return false;
    }

    /** The size of the aligned pieces in which an array's elements are contiguous, a power of two. */
    protected int pieceBytes(Address array) {
        return Bulk.ONE_PIECE;
    }

    /** Whether each reference that is copied into this array has to pass the barriers. */
    @Inline
    protected boolean guardsCopyInto(Address array) {
        return collecting;
    }

    @Override
    public final void boot() {
        Stacks.reset();
        reset();
        pacer.reset(capacity());
    }

    @Inline
    public final boolean isCollecting() {
        return collecting;
    }

    /** How much of the {@code free} bytes the next grant may have. */
    protected final int grant(int free) {
        return Settings.gcStress() ? 0 : collecting ? pacer.lend(free) : pacer.untilDue(free);
    }

    @Cold
    protected final Address allocateSlowly(int bytes, int site) {
        return obtain(bytes, WHOLE, site);
    }

    /** Works off what the task owes, and waits for memory if it must. Returns zero if pieces are preferred. */
    protected final Address obtain(int bytes, int bytesInPieces, int site) {
        // Otherwise an urgent task could wait for the application's longest stretch and a step on top of that.
        Safepoints.keepOrder();
        Steps.enter();
        pay(bytes);
        int deadline = endOfWholeCycle();
        int grantsBefore = grants;
        for (int tries = 0, retries = RETRIES; ; tries++) {
            Stacks.catchUp(this);
            Address start = take(bytes);
            if (!start.isZero() || prefersPieces(bytesInPieces, mayHold(bytes) ? tries : Integer.MAX_VALUE)) {
                grants++;
                Steps.leave();
                return start;
            }
            if (mayHold(bytes)) {
                Steps.letIn();
            } else if (cyclesEnded - deadline < 0) {
                for (int cycle = cyclesEnded; cycle == cyclesEnded && !mayHold(bytes); ) {
                    advance();
                }
            } else if ((collecting || grants != grantsBefore) && retries-- > 0) {
                deadline = endOfWholeCycle();
                grantsBefore = grants;
            } else {
                Steps.leave();
                VM.raiseOutOfMemory(site);
            }
        }
    }

    private void pay(int bytes) {
        if (Settings.gcStress()) {
            stress();
            return;
        }
        if (!collecting && pacer.isDue(freeBytes() - bytes)) {
            advance();
        }
        if (collecting) {
            pacer.plan();
            pacer.charge(bytes);
            while (collecting && pacer.isBehind()) {
                advance();
            }
        }
    }

    /** A whole cycle finds a missing root. Part of the next lets the program run into each phase in turn. */
    private void stress() {
        advanceTo(endOfWholeCycle());
        stressSeed = stressSeed * 1103515245 + 12345;
        for (int steps = (stressSeed >>> 8) % pacer.stepsOfLastCycle(); steps > 0; steps--) {
            advance();
        }
    }

    private int endOfWholeCycle() {
        return cyclesEnded + (collecting ? 2 : 1);
    }

    private void advanceTo(int deadline) {
        while (cyclesEnded - deadline < 0) {
            advance();
        }
    }

    @NoInline
    private void advance() {
        if (!collecting) {
            collecting = true;
            pacer.beginCycle(freeBytes());
            beginCycle();
            Stacks.requestAll();
        } else if (step()) {
            collecting = false;
            cyclesEnded += wasThorough() ? 1 : 0;
            pacer.endCycle(freeBytes());
            Probe.cycleEnd();
            if (Probe.enabled()) {
                Probe.live(capacity() - freeBytes());
            }
        } else {
            pacer.countStep();
        }
        Steps.letIn();
    }

    @NoInline
    @Override
    public final void collect() {
        if (!Kernel.inHandler()) {
            Steps.enter();
            advanceTo(endOfWholeCycle());
            Stacks.catchUp(this);
            Steps.leave();
        }
    }

    /** Whether a cycle is under way, or less than {@code percent} is left of what the last one left free. */
    public final boolean hasWork(int percent) {
        return collecting || pacer.isBelow(Settings.gcStress() ? 100 : percent, freeBytes());
    }

    /** Whether less than {@code percent} is left of what the last cycle left free. */
    public final boolean isShort(int percent) {
        return pacer.isBelow(percent, collecting ? pacer.runway() : freeBytes());
    }

    /** Does a few steps on nobody's account, and tells whether the cycle has more. */
    public final boolean workInBackground() {
        return workInBackground(BACKGROUND_STEPS);
    }

    @NoInline
    public final boolean workInBackground(int mostSteps) {
        if (hasWork(Settings.heapInt("threshold", 50))) {
            Steps.enter();
            int steps = mostSteps;
            do {
                advance();
            } while (collecting && --steps > 0);
            Stacks.catchUp(this);
            Steps.leave();
        }
        return collecting;
    }

    @NoInline
    @Override
    public final void resume() {
        if (Stacks.mustCatchUp()) {
            Steps.enter();
            Stacks.catchUp(this);
            Steps.leave();
        }
    }

    /** Makes the task that works on a cycle now do this many steps more, to spread a fixed cost over them. */
    protected final void lengthenIncrement(int steps) {
        pacer.demand(steps);
    }

    @Override
    public Object newArray(int classId, int elementShift, int length, int site) {
        int bytes = Layout.arrayBytes(length, elementShift);
        // The collector's own frames must not show it the last large array, whose room this one may need.
        if (Stacks.areConservative() && bytes > 2 * OWN_FRAME_BYTES) {
            Roots.scrubStack(OWN_FRAME_BYTES);
        }
        return Bulk.makeArray(this, Heap.allocate(bytes, site), classId, length, bytes);
    }

    @Override
    public Object copyOf(Object original, int site) {
        Address copy = Address.of(super.copyOf(original, site));
        for (Address slot = Layout.firstReference(copy); slot.isBelow(copy); slot = slot.plus(Layout.word())) {
            slot.storeAddress(0, read(copy, slot, slot.loadAddress(0)));
        }
        return copy.toObject();
    }

    @Override
    public final void copyElements(Object source, int from, Object target, int to, int count) {
        Bulk.copy(this, source, from, target, to, count);
    }

    @Override
    public final boolean clearsWeakReferences() {
        return true;
    }

    /** Whether each cycle ends with a check of the whole heap, in one step. */
    @Inline
    public static boolean verifies() {
        return Settings.gcStress() || Settings.heapFlag("verify");
    }
}
