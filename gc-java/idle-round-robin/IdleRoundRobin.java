package jino.gc.idleroundrobin;

import jino.gc.marksweep.MarkSweep;

/**
 * Incremental mark and sweep in idle time.
 *
 * <p>The kernel offers idle time to each domain in turn, and a turn is a few steps, so no domain's cycle waits for
 * another's. A task that becomes ready gets in after the current step. Tasks do the work themselves only if idle time
 * does not keep up with them.
 */
public class IdleRoundRobin extends MarkSweep {
    public IdleRoundRobin() {}

    @Override
    public boolean idle() {
        return workInBackground();
    }
}
