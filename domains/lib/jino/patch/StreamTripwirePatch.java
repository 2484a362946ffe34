package jino.patch;

import jino.vm.Replaces;

/** Leaves the JDK's warnings about boxing in streams off. */
@Replaces(value = "java.util.stream.Tripwire", dropInitializer = true)
final class StreamTripwirePatch {}
