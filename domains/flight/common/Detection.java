package flight;

import cdx.Frame;
import keso.core.Portal;

/** What the detector offers the radar. */
public interface Detection extends Portal {
    /** Looks for collisions in one more frame. */
    void examine(Frame frame);

    /** The totals so far. */
    String summary();
}
