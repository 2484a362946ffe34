package jino.patch;

import jino.vm.Original;
import jino.vm.Replaces;
import jino.vm.VM;

/** Clones without reflection. */
@Replaces("java.util.concurrent.CopyOnWriteArrayList")
final class CopyOnWriteArrayListPatch {
    @Original Object lock;

    @Override
    public Object clone() {
        CopyOnWriteArrayListPatch copy = (CopyOnWriteArrayListPatch) VM.copyOf(this);
        copy.lock = new Object();
        return copy;
    }
}
