package keso.core;

import jino.vm.Trusted;
import jino.vm.VM;

/** A counter that this domain may use. {@link AlarmService#getCounterByName} gives the one object for each. */
public final class Counter extends KernelObject {
    private static final Counter[] BY_ROW = new Counter[VM.numbers("counter").length];

    static {
        for (int row = 0; row < BY_ROW.length; row++) {
            BY_ROW[row] = new Counter((int) VM.numbers("counter")[row], VM.names("counter")[row]);
        }
    }

    private Counter(int id, String name) {
        super(id, name);
    }

    @Trusted
    static Counter at(int row) {
        return row < 0 ? null : BY_ROW[row];
    }
}
