package javax.realtime;

import java.util.Objects;
import jino.gc.regions.Areas;
import jino.gc.regions.Region;
import jino.vm.Inline;
import jino.vm.VM;

/** Somewhere to allocate. It needs {@code heap "regions"}. */
public abstract class MemoryArea {
    MemoryArea() {}

    /** The area that the object was allocated in. What class initialisers make is immortal. */
    public static MemoryArea getMemoryArea(Object object) {
        requireRegions();
        return of(Areas.regionOf(Objects.requireNonNull(object)));
    }

    /** The area that the running task allocates in. */
    public static MemoryArea getCurrentMemoryArea() {
        requireRegions();
        return of(Areas.current());
    }

    private static MemoryArea of(Region region) {
        return region == null ? HeapMemory.instance() : region == Areas.IMMORTAL ? ImmortalMemory.instance() : (MemoryArea) Areas.ownerOf(region);
    }

    /** Fails the build under any other heap. */
    @Inline
    static void requireRegions() {
        VM.find("heap.kind", "regions");
    }

    /** Runs the logic, with all that it allocates going to this area. */
    public abstract void enter(Runnable logic);

    /** As {@link #enter}, for an area that is there already: the heap, immortal memory or a scope that the task is in. */
    public abstract void executeInArea(Runnable logic);

    /** In bytes. */
    public abstract long size();

    public abstract long memoryConsumed();

    public long memoryRemaining() {
        return size() - memoryConsumed();
    }

    @Inline
    static Runnable given(Runnable logic) {
        requireRegions();
        if (logic == null) {
            throw new IllegalArgumentException("there is no logic to run");
        }
        return logic;
    }
}
