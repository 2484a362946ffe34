package keso.core;

/** Thrown by a portal call into a domain that faults during the call, or that has stopped. */
public class DomainFaultException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DomainFaultException() {}

    public DomainFaultException(String message) {
        super(message);
    }
}
