package keso.core;

/**
 * The results of the kernel's services, as OSEK numbers them. Every service class inherits them. A service that reads
 * a value returns that, or the status negated.
 */
public interface Status {
    int E_OK = 0;
    /** The caller or the task may not do this. */
    int E_OS_ACCESS = 1;
    /** The service cannot be called from here, as from an interrupt handler or a hook. */
    int E_OS_CALLEVEL = 2;
    /** The task, alarm or resource is null. */
    int E_OS_ID = 3;
    /** The task has all the activations that it may have. */
    int E_OS_LIMIT = 4;
    /** The alarm is not running, or the resource is not the last one that the caller took. */
    int E_OS_NOFUNC = 5;
    /** The caller still holds a resource. */
    int E_OS_RESOURCE = 6;
    /** The task is suspended, or the alarm is already running. */
    int E_OS_STATE = 7;
    /** The counter does not allow this number of ticks. */
    int E_OS_VALUE = 8;
}
