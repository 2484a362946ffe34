package jino.gc.incremental;

import jino.gc.Roots;
import jino.gc.Tracer;
import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.Layout;

/** A pass over the references in statics and in objects that were built at build time, a few in each step. */
public final class Statics {
    private int run;
    private int done;

    public Statics() {}

    public void restart() {
        run = done = 0;
    }

    /** Shows the tracer the next slots. Tells whether there were none left. */
    @Inline
    public boolean traceNext(Tracer tracer) {
        if (run >= Roots.runCount()) {
            return true;
        }
        int count = Math.min(Roots.runLength(run) - done, Steps.size() / 2 + 1);
        Address first = Roots.runStart(run).plus(done * Layout.word());
        done += count;
        if (done == Roots.runLength(run)) {
            run++;
            done = 0;
        }
        tracer.trace(first, first.plus(count * Layout.word()));
        return false;
    }
}
