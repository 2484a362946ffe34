package keso.core;

import jino.vm.Trusted;
import jino.vm.VM;

/** An interrupt handler of this domain. {@link InterruptService#getInterruptByName} gives the one object for each. */
public final class Interrupt extends KernelObject {
    private static final Interrupt[] BY_ROW = new Interrupt[VM.numbers("isr").length];

    static {
        for (int row = 0; row < BY_ROW.length; row++) {
            BY_ROW[row] = new Interrupt((int) VM.numbers("isr")[row], VM.names("isr")[row]);
        }
    }

    private Interrupt(int id, String name) {
        super(id, name);
    }

    @Trusted
    static Interrupt at(int row) {
        return row < 0 ? null : BY_ROW[row];
    }
}
