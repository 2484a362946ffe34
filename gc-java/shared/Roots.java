package jino.gc;

import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;

/**
 * Every reference into the heap from outside it: statics, objects that were built at build time, and linked frames.
 *
 * <p>A frame is a link to the next one, a mask of the slots in use, and the slots. An odd slot holds an object on the
 * stack, whose own references are roots.
 */
public final class Roots {
    public static final int MASK = 1;
    public static final int SLOTS = 2;

    private Roots() {}

    /**
     * Makes the running task's frames visible. A collector that calls this can run at any allocation or poll, and the
     * compiler links frames on all paths to those. For one that does not, it links them only on paths to blocking calls.
     */
    public static native void publish();

    /** Tells the compiler that C will read the frames. */
    public static native void scannedByC();

    /** Tells the compiler that objects move, so that it reads references back from the frames after a safepoint. */
    public static native void mayMove();

    @Inline
    public static void trace(Tracer tracer) {
        for (int run = 0; run < runCount(); run++) {
            traceStatics(tracer, run);
        }
        for (int context = 0; Facts.linksFrames() && context < contextCount(); context++) {
            traceStack(tracer, context);
        }
    }

    @Inline
    public static void traceStatics(Tracer tracer, int run) {
        tracer.trace(runStart(run), runStart(run).plus(runLength(run) * Layout.word()));
    }

    @Inline
    public static void traceStack(Tracer tracer, int context) {
        for (Address frame = topFrame(context); !frame.isZero(); frame = frame.loadAddress(0)) {
            Address slot = frame.plus(SLOTS * Layout.word());
            for (int mask = frame.loadAddress(MASK * Layout.word()).bits(); mask != 0; mask >>>= 1) {
                if ((mask & 1) != 0) {
                    traceSlot(tracer, slot);
                }
                slot = slot.plus(Layout.word());
            }
        }
    }

    @Inline
    private static void traceSlot(Tracer tracer, Address slot) {
        Address first = slot;
        Address end = slot.plus(Layout.word());
        if (hasStackObjects() && (slot.loadAddress(0).bits() & 1) != 0) {
            Address object = slot.loadAddress(0).minus(1);
            first = Layout.firstReference(object);
            end = Layout.endOfReferences(object);
        }
        tracer.trace(first, end);
    }

    /** The runs of references among the statics. */
    public static native int runCount();

    /** The stacks that can hold frames. */
    public static native int contextCount();

    public static native Address runStart(int run);

    public static native int runLength(int run);

    public static native Address topFrame(int context);

    public static native boolean hasStackObjects();

    /** A number that changes whenever the context gets the processor. */
    public static native int turnsOf(int context);

    /**
     * Where the live part of a context's stack begins, with its saved registers. A collector that calls this, and reads
     * no frames, has conservative roots: the compiler links no frames, and keeps each live reference recognisable.
     */
    public static native Address stackStart(int context);

    public static native Address stackEnd(int context);

    /** The registers that the processor saves apart from the stack, if it does. */
    public static native Address registersStart(int context);

    public static native Address registersEnd(int context);

    /** Zeroes about so many bytes beyond the caller's frame, so that the frames of its next call hold no stale references. */
    public static native void scrubStack(int bytes);

    /** Reads a word of a stack, whatever it belongs to. */
    public static native Address peek(Address word);
}
