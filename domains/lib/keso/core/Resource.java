package keso.core;

import jino.vm.Trusted;
import jino.vm.VM;

/** A resource of this domain. {@link ResourceService#getResourceByName} gives the one object for each. */
public final class Resource extends KernelObject {
    private static final Resource[] BY_ROW = new Resource[VM.numbers("resource").length];

    static {
        for (int row = 0; row < BY_ROW.length; row++) {
            BY_ROW[row] = new Resource((int) VM.numbers("resource")[row], VM.names("resource")[row]);
        }
    }

    private Resource(int id, String name) {
        super(id, name);
    }

    @Trusted
    static Resource at(int row) {
        return row < 0 ? null : BY_ROW[row];
    }
}
