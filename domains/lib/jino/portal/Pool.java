package jino.portal;

import jino.vm.Inline;
import jino.vm.Settings;

/**
 * What the pools of {@link Inbox} and {@link Outbox} keep between calls. They share no code that handles a box, since
 * flow analysis would then take each box for either kind.
 */
final class Pool {
    private Pool() {}

    /** Under a heap that checks references, what one task has allocated may be out of bounds for the next. */
    @Inline
    static boolean keepsAllocated() {
        return !Settings.checksCopies();
    }

    /** How many boxes exist from the start. */
    @Inline
    static int firstBoxes() {
        return keepsAllocated() ? 1 : Settings.portalContexts();
    }
}
