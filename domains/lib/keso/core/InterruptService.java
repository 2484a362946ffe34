package keso.core;

import jino.vm.Inline;
import jino.vm.Safepoints;
import jino.vm.Services;
import jino.vm.Trusted;
import jino.vm.VM;

/**
 * Interrupts. Only a trusted domain may mask them. While they are masked no other task runs, and services that would
 * wait give {@link #E_OS_CALLEVEL}. A task or handler that ends, unmasks them.
 */
public final class InterruptService implements Status {
    private InterruptService() {}

    /** Masks all interrupts. It does not nest: the first {@link #enableAll} undoes it. */
    @Inline
    @Trusted
    public static void disableAll() {
        Services.disableAll();
    }

    @Inline
    @Trusted
    public static void enableAll() {
        Services.enableAll();
        Safepoints.keepOrder();
    }

    /** Masks all interrupts, until each call has had its {@link #resumeAll}. */
    @Inline
    @Trusted
    public static void suspendAll() {
        Services.suspendAll();
    }

    @Inline
    @Trusted
    public static void resumeAll() {
        Services.resumeAll();
        Safepoints.keepOrder();
    }

    /** Masks all but category 1 interrupts, until each call has had its {@link #resumeOS}. */
    @Inline
    @Trusted
    public static void suspendOS() {
        Services.suspendOs();
    }

    @Inline
    @Trusted
    public static void resumeOS() {
        Services.resumeOs();
        Safepoints.keepOrder();
    }

    /** Makes the handler's interrupt pending, as its device would. Null is ignored. */
    @Inline
    public static void raise(Interrupt interrupt) {
        Services.raise(KernelObject.idOf(interrupt));
        Safepoints.keepOrder();
    }

    /** A handler of this domain. A wrong name fails the build if it is a constant, and otherwise gives null. */
    @Inline
    public static Interrupt getInterruptByName(String name) {
        return Interrupt.at(VM.find("isr", name));
    }

    /** The bytes of the stack that interrupts share, or zero where they run on the tasks' stacks. */
    public static int getStackSize() {
        return Services.interruptStackSize();
    }

    /** The most bytes that this stack has held so far. */
    public static int getStackUse() {
        return Services.interruptStackUse();
    }
}
