package jino.patch;

import jino.vm.Replaces;

/** Runs every stream sequentially, so that no parallel path is linked. */
@Replaces("java.util.stream.AbstractPipeline")
final class AbstractPipelinePatch {
    public boolean isParallel() {
        return false;
    }
}
