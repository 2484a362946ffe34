package keso.core;

import jino.vm.Inline;
import jino.vm.Kernel;
import jino.vm.Services;
import jino.vm.Settings;
import jino.vm.Trusted;
import jino.vm.VM;

/** The system as a whole. */
public final class OSService implements Status {
    private OSService() {}

    /** The mode that the system started in. Modes count from zero, in the order of the system file. */
    @Inline
    public static int getActiveApplicationMode() {
        return Settings.mode();
    }

    /** A wrong name fails the build if it is a constant, and otherwise gives -1. */
    @Inline
    public static int getApplicationModeByName(String name) {
        return VM.find("mode", name);
    }

    /** Runs the shutdown hooks, and ends the system with this status. */
    @Inline
    @Trusted
    public static void shutdownOS(int status) {
        Kernel.exit(status);
    }

    /** In an error hook, the status of the service that failed. In a shutdown hook, the status of the system. */
    @Inline
    public static int getStatus() {
        return Services.hookStatus();
    }

    /** In an error hook, the name of the method that failed, or that an alarm stood in for. */
    public static String getFailedService() {
        return Names.SERVICES[Services.hookService()];
    }

    private static final class Names {
        /** In the order of the kernel's jino_service. */
        static final String[] SERVICES = {
            "activate", "terminate", "chain", "schedule", "getTaskState",
            "setEvent", "clearEvent", "getEvent", "waitEvent",
            "getResource", "releaseResource",
            "setRelAlarm", "setAbsAlarm", "cancelAlarm", "getAlarm", "getAlarmBase", "incrementCounter", "getCounterValue",
        };
    }
}
