package keso.core;

import jino.vm.Inline;
import jino.vm.Services;
import jino.vm.VM;

/** Mutual exclusion by the priority ceiling protocol. Resources are released in the reverse order of taking. */
public final class ResourceService implements Status {
    private ResourceService() {}

    /** Raises the caller to the priority of the resource's most urgent user, so that none of them can run. */
    @Inline
    public static int getResource(Resource resource) {
        return Services.getResource(KernelObject.idOf(resource));
    }

    @Inline
    public static int releaseResource(Resource resource) {
        return Services.releaseResource(KernelObject.idOf(resource));
    }

    /** Takes the resource that all tasks share, so that only interrupts can preempt the caller. */
    @Inline
    public static int getScheduler() {
        return Services.getScheduler();
    }

    @Inline
    public static int releaseScheduler() {
        return Services.releaseScheduler();
    }

    /** A resource of this domain. A wrong name fails the build if it is a constant, and otherwise gives null. */
    @Inline
    public static Resource getResourceByName(String name) {
        return Resource.at(VM.find("resource", name));
    }
}
