package flight;

import cdx.Detector;
import cdx.Findings;
import cdx.Frame;
import cdx.Tally;
import keso.core.DomainFaultException;
import keso.core.PortalService;

/** Runs CDx on the radar's frames, and logs the worst of them. */
public final class CollisionWatch implements Detection {
    private static final int ALARMING = 8;

    private final Log log = (Log) PortalService.lookup("log");
    private final Detector detector = new Detector();
    private final Tally tally = new Tally();
    private int frame;
    private boolean loggerFailed;

    public CollisionWatch() {}

    @Override
    public void examine(Frame sweep) {
        Findings findings = detector.detect(sweep);
        tally.add(findings);
        if (findings.collisions() >= ALARMING) {
            warn(findings);
        }
        frame++;
    }

    private void warn(Findings findings) {
        try {
            log.warn(frame, findings);
        } catch (DomainFaultException fault) {
            // This call waits for the logger to restart.
            loggerFailed = true;
            log.warn(frame, findings);
        }
    }

    @Override
    public String summary() {
        return tally + (loggerFailed ? "\nthe logger failed on the way" : "");
    }
}
