package keso.core;

import jino.vm.Inline;
import jino.vm.Probe;

/**
 * Marks the frames of an application for {@code jino bench}. Each mark costs one instruction, so they can stay in the
 * shipped image. Without marks the whole run counts as one frame.
 */
public final class Measure {
    private Measure() {}

    /** A frame starts here. */
    @Inline
    public static void beginFrame() {
        Probe.frameBegin();
    }

    /** The frame that this domain started last ends here. */
    @Inline
    public static void endFrame() {
        Probe.frameEnd();
    }
}
