package keso.core;

import jino.vm.Trusted;
import jino.vm.VM;

/** An alarm of this domain. {@link AlarmService#getAlarmByName} gives the one object for each. */
public final class Alarm extends KernelObject {
    private static final Alarm[] BY_ROW = new Alarm[VM.numbers("alarm").length];

    static {
        for (int row = 0; row < BY_ROW.length; row++) {
            BY_ROW[row] = new Alarm((int) VM.numbers("alarm")[row], VM.names("alarm")[row]);
        }
    }

    private Alarm(int id, String name) {
        super(id, name);
    }

    @Trusted
    static Alarm at(int row) {
        return row < 0 ? null : BY_ROW[row];
    }
}
