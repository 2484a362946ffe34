package flight;

import cdx.Findings;
import keso.core.Portal;

/** What the logger offers the detector. */
public interface Log extends Portal {
    void warn(int frame, Findings findings);
}
