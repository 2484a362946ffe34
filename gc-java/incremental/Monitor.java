package jino.gc.incremental;

import jino.vm.Address;

/**
 * Watches a collector at work: see {@link Steps#watch}. It must be built at build time, and must neither allocate nor
 * touch objects on the heap. Only the collectors that mark and sweep report roots, visits and frees.
 */
public interface Monitor {
    /** A stack or a static refers to this object of the heap. */
    default void root(Address object) {}

    /** Marking has reached this object for the first time in the cycle. */
    default void visit(Address object) {}

    /** Sweeping has found these bytes free. */
    default void free(Address start, int bytes) {}

    /** A step is over. This one may call the kernel, as to activate a task. */
    default void stepped() {}
}
