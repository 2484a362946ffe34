package keso.core;

import jino.gc.regions.Regions;

/** How often the barriers of {@code heap "regions"} have acted since the domain started. Only what is read is counted. */
public final class BarrierEvents {
    private BarrierEvents() {}

    /** Stores of a reference to another scope, or from a scope or immortal memory to the heap. */
    public static long interRegion() {
        return Regions.interRegion;
    }

    /** Stores of a scoped object that were checked against the holder's scope. */
    public static long scopeChecks() {
        return Regions.scopeChecks;
    }

    /** Stores that made a place outside the heap one of its roots. */
    public static long rootUpdates() {
        return Regions.rootUpdates;
    }

    /** Stores during marking that overwrote a reference to a white object. */
    public static long greyings() {
        return Regions.greyings;
    }
}
