package jino.patch;

import jino.vm.Replaces;

/** Tells the JDK's classes that start-up is over. */
@Replaces(value = "jdk.internal.misc.VM", dropInitializer = true)
final class InternalVmPatch {
    public static boolean isBooted() {
        return true;
    }
}
