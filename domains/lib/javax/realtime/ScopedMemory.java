package javax.realtime;

import jino.gc.regions.Areas;
import jino.gc.regions.Region;

/**
 * Memory that is emptied when the last task leaves it. It takes its bytes from the heap's {@code scoped} total when the
 * first task enters, and gives them back then.
 */
public abstract class ScopedMemory extends MemoryArea {
    private final int bytes;
    private final Runnable logic;

    ScopedMemory(long initial, long maximum, Runnable logic) {
        if (initial < 0 || maximum < initial) {
            throw new IllegalArgumentException("a scope's size is negative, or above its maximum");
        }
        this.bytes = (int) Math.min(maximum, Integer.MAX_VALUE);
        this.logic = logic;
    }

    /** Runs the logic that the constructor was given. */
    public void enter() {
        enter(logic);
    }

    /**
     * @throws ScopedCycleException if the scope is in use with another parent than the task's innermost scope
     * @throws OutOfMemoryError if the scopes in use leave no room for it
     */
    @Override
    public void enter(Runnable work) {
        Areas.enterScope(this, bytes, given(work));
    }

    @Override
    public void executeInArea(Runnable work) {
        Areas.useScope(this, given(work));
    }

    /**
     * The object by which the scope's tasks share its contents, or null. It is forgotten when the scope is emptied.
     *
     * @throws IllegalAssignmentError unless the task allocates in this scope or in one inside it
     */
    public Object getPortal() {
        requireRegions();
        return Areas.portalOf(this);
    }

    /**
     * Null leaves the portal as it is.
     *
     * @throws InaccessibleAreaException if the task is not in this scope
     * @throws IllegalAssignmentError if the object was not allocated in it
     */
    public void setPortal(Object object) {
        requireRegions();
        Areas.setPortal(this, object);
    }

    @Override
    public long size() {
        return bytes;
    }

    public long getMaximumSize() {
        return bytes;
    }

    @Override
    public long memoryConsumed() {
        Region region = Areas.regionOfScope(this);
        return region == null ? 0 : region.consumed();
    }

    /** How many times tasks have entered the scope and not left it. */
    public int getReferenceCount() {
        Region region = Areas.regionOfScope(this);
        return region == null ? 0 : region.users();
    }
}
