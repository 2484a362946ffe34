package keso.core;

import jino.vm.Inline;

/** Something that the system file declares. It is a constant, and never leaves its domain. */
abstract class KernelObject implements NonCopyable {
    private final int id;
    private final String name;

    KernelObject(int id, String name) {
        this.id = id;
        this.name = name;
    }

    /** The kernel refuses the id that stands for null. */
    @Inline
    static int idOf(KernelObject object) {
        return object == null ? -1 : object.id;
    }

    /** Its name in the system file. */
    @Override
    public final String toString() {
        return name;
    }
}
