package jino.gc.incremental;

import jino.gc.Collector;
import jino.gc.Roots;
import jino.gc.Tracer;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Kernel;
import jino.vm.Layout;
import jino.vm.NoInline;
import jino.vm.Settings;
import jino.vm.VM;

/**
 * Scans the tasks' stacks one at a time, a few slots in each step.
 *
 * <p>A request makes every stack pending at once. A task whose stack is pending scans it before it goes on from a
 * safepoint, unless the collector gets there first. So each stack is seen as it was at the request, and no barrier
 * has to watch what a task does with references that it held then.
 *
 * <p>A task's own frames stay as they are while it scans them. Another's change when that runs, and the scan then
 * starts again. After two such attempts it takes the stack in one step, so that a busy task cannot hold a cycle up.
 *
 * <p>A collector that moves objects while tasks hold their addresses parks the stacks: it turns their references into
 * a form that survives the move, and leaves them pending, for their tasks to turn back.
 */
public final class Stacks {
    /** Each context's record. The stack is pending unless this is the latest request. */
    private static final int SERVED = 0;

    /** It changes when a scan that is under way has been overtaken by another. */
    private static final int VERSION = 4;

    /** One more than the context's turn when it was parked, or zero. */
    private static final int PARKED = 8;

    private static final int IN_COLLECTOR = 12;
    private static final int RECORD_BYTES = 16;

    private static final int PATIENT_ATTEMPTS = 2;
    private static final int SLOTS_PER_STEP = 6;

    /** A step of a conservative scan passes so many words, or deals with one that points into the heap. */
    private static final int WORDS_PER_STEP = 32;

    private static int request;
    private static int next;
    private static int attempts;
    private static int parkedSince;
    private static int slotsScanned;

    private Stacks() {}

    /** Whether a tracer is given each word that points into the heap, and has to tell the references from the rest. */
    @Inline
    public static boolean areConservative() {
        return Settings.heapIs("roots=conservative");
    }

    static void reset() {
        recordOf(0).fill(0, Roots.contextCount() * RECORD_BYTES);
    }

    public static void requestAll() {
        request++;
        next = attempts = 0;
    }

    /** One step towards serving the request. Tells whether that was done already. */
    @Inline
    public static boolean serveNext(Tracer tracer) {
        if (next == Roots.contextCount()) {
            return true;
        }
        if (isPending(next) && canEnter(next)) {
            serve(next, tracer, next == Kernel.currentTask() || attempts++ < PATIENT_ATTEMPTS);
        } else {
            recordOf(next++).storeInt(SERVED, request);
            attempts = 0;
        }
        return false;
    }

    /** Only a whole stack needs this test: other tasks have no frames here. */
    @Inline
    private static boolean canEnter(int context) {
        if (!areConservative() || context >= Settings.tasks()) {
            return true;
        }
        for (long visitor : VM.numbers("visitor")) {
            if (visitor == context) {
                return true;
            }
        }
        return false;
    }

    @Inline
    static boolean mustCatchUp() {
        int self = Kernel.currentTask();
        return isPending(self) && !Kernel.inHandler()
                && (Steps.monitor() == null || recordOf(self).loadInt(IN_COLLECTOR) == 0);
    }

    /** Makes the running task's stack fit to go on with. */
    @Inline
    static void catchUp(Tracer tracer) {
        while (isPending(Kernel.currentTask())) {
            serve(Kernel.currentTask(), tracer, true);
        }
    }

    @Inline
    static void setInCollector(boolean inside) {
        recordOf(Kernel.currentTask()).storeInt(IN_COLLECTOR, inside ? 1 : 0);
    }

    @Inline
    static void forgetOwnParking() {
        recordOf(Kernel.currentTask()).storeInt(PARKED, 0);
    }

    @Inline
    private static boolean isPending(int context) {
        return recordOf(context).loadInt(SERVED) != request;
    }

    private static void serve(int context, Tracer tracer, boolean patient) {
        Address record = recordOf(context);
        record.storeInt(PARKED, 0);
        parkedSince = Steps.interruptions() - 1;
        if (scan(context, tracer, patient)) {
            record.storeInt(SERVED, request);
            record.storeInt(VERSION, record.loadInt(VERSION) + 1);
        }
    }

    @Inline
    public static boolean areParked() {
        return parkedSince == Steps.interruptions();
    }

    /**
     * Parks every stack, unless a request intervenes, and returns how many slots that took. Other tasks may have run
     * meanwhile, but none has since.
     */
    public static int parkAll(Tracer tracer) {
        int before = request;
        slotsScanned = 0;
        for (int attempt = 0; !areParked(); attempt++) {
            int interruptions = Steps.interruptions();
            for (int context = 0; context < Roots.contextCount(); context++) {
                park(context, tracer, attempt < PATIENT_ATTEMPTS);
                if (request != before) {
                    parkedSince = Steps.interruptions() - 1;
                    return 0;
                }
            }
            parkedSince = interruptions;
        }
        return slotsScanned;
    }

    private static void park(int context, Tracer tracer, boolean patient) {
        Address record = recordOf(context);
        int parked = record.loadInt(PARKED);
        if (parked != 0 && (context == Kernel.currentTask() || parked == Roots.turnsOf(context) + 1)) {
            return;
        }
        record.storeInt(SERVED, request - 1);
        record.storeInt(VERSION, record.loadInt(VERSION) + 1);
        if (scan(context, tracer, patient)) {
            record.storeInt(PARKED, Roots.turnsOf(context) + 1);
        }
    }

    /** Tells whether it got to the end. One that is patient lets other tasks in on the way. */
    @NoInline
    private static boolean scan(int context, Tracer tracer, boolean patient) {
        int state = stateOf(context);
        return areConservative()
                ? scanWords(context, tracer, patient, state, Roots.registersStart(context), Roots.registersEnd(context))
                        && scanWords(context, tracer, patient, state, Roots.stackStart(context), Roots.stackEnd(context))
                : scanFrames(context, tracer, patient, state);
    }

    /** A sum of counters that only go up, so it changes if any of them does. */
    @Inline
    private static int stateOf(int context) {
        int turns = context == Kernel.currentTask() ? 0 : Roots.turnsOf(context);
        return request + recordOf(context).loadInt(VERSION) + turns;
    }

    private static boolean isOvertaken(int context, int state) {
        return Steps.letIn() && stateOf(context) != state;
    }

    private static boolean scanWords(
            int context, Tracer tracer, boolean patient, int state, Address start, Address end) {
        for (Address word = start.minus(start.bits() & Layout.word() - 1); word.isBelow(end); ) {
            Address past = word.plus(Math.min(end.offsetFrom(word), WORDS_PER_STEP * Layout.word()));
            while (word.isBelow(past) && !Roots.peek(word).isWithin(Collector.heapStart(), Collector.heapBytes())) {
                word = word.plus(Layout.word());
            }
            if (word.isBelow(past)) {
                tracer.trace(word, word = word.plus(Layout.word()));
            }
            if (patient && isOvertaken(context, state)) {
                return false;
            }
        }
        return true;
    }

    @Inline
    private static boolean scanFrames(int context, Tracer tracer, boolean patient, int state) {
        int budget = SLOTS_PER_STEP;
        for (Address frame = Roots.topFrame(context); !frame.isZero(); frame = frame.loadAddress(0)) {
            Address slot = frame.plus(Roots.SLOTS * Layout.word());
            for (int mask = frame.loadAddress(Roots.MASK * Layout.word()).bits(); mask != 0; mask >>>= 1) {
                Address first = slot;
                slot = slot.plus(Layout.word());
                Address end = (mask & 1) != 0 ? slot : first;
                if (Roots.hasStackObjects() && (mask & 1) != 0 && (first.loadAddress(0).bits() & 1) != 0) {
                    Address object = first.loadAddress(0).minus(1);
                    first = Layout.firstReference(object);
                    end = Layout.endOfReferences(object);
                }
                for (; first.isBelow(end); first = first.plus(Layout.word())) {
                    if (--budget < 0) {
                        budget = SLOTS_PER_STEP;
                        slotsScanned += SLOTS_PER_STEP;
                        if (patient && isOvertaken(context, state)) {
                            return false;
                        }
                    }
                    tracer.trace(first, first.plus(Layout.word()));
                }
            }
        }
        return true;
    }

    private static native Address recordOf(int context);
}
