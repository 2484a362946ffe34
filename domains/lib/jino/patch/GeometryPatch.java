package jino.patch;

import jino.vm.Replaces;

/** Leaves out the initialisers that load the native libraries for windows. */
final class GeometryPatch {
    private GeometryPatch() {}

    @Replaces(value = "java.awt.Dimension", dropInitializer = true)
    static final class Dimension {}

    @Replaces(value = "java.awt.Rectangle", dropInitializer = true)
    static final class Rectangle {}
}
