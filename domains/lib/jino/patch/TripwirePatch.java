package jino.patch;

import jino.vm.Replaces;

/** Leaves the JDK's warnings about boxing off. */
@Replaces(value = "java.util.Tripwire", dropInitializer = true)
final class TripwirePatch {}
