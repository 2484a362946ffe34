package keso.core;

import jino.portal.Portals;
import jino.vm.Inline;
import jino.vm.VM;

/** Finds the services of other domains. */
public final class PortalService {
    private PortalService() {}

    /**
     * The portal to a service that this domain imports. Cast it to the service's interface. A constant name that the
     * domain does not import fails the build; any other such name gives null.
     */
    @Inline
    public static Portal lookup(String name) {
        int row = VM.find("import", name);
        return row < 0 ? null : Portals.proxies()[row];
    }
}
