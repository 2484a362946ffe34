package jino.portal;

import jino.vm.Cold;
import jino.vm.Trusted;
import keso.core.DomainFaultException;
import keso.core.Portal;

/**
 * The two ends of a portal call. The compiler writes a proxy and a server for each method of a service from these parts.
 *
 * <p>Numbers travel as C arguments. For references, the sender lists all that they reach in its {@link Outbox}, and
 * passes their places in that list. The receiver then builds the copies in its {@link Inbox}, asking the sender for one
 * number at a time. So each heap is only ever touched by its own domain's code, with its own collector's barriers.
 */
@Trusted
public final class Portals {
    /** How a call ended. Zero says that it returned a number, null or nothing. */
    private static final int RETURNED_OBJECT = 1;
    private static final int THREW = 2;
    private static final int FAULTED = 3;

    private static final DomainFaultException FAULT = new DomainFaultException("the called domain has faulted or stopped");

    private Portals() {}

    /** One for each import, as a constant. */
    public static native Portal[] proxies();

    /** In the service: makes the caller copy this result. */
    static void returnObject(Object result) {
        Outbox outbox = Outbox.open();
        if (outbox.add(result) < 0) {
            Outbox.close();
            return;
        }
        outbox.addAllReachable();
        reply(RETURNED_OBJECT);
    }

    /** In the service: makes the caller copy and throw this. */
    @Cold
    static void throwObject(Object exception) {
        Outbox outbox = Outbox.open();
        outbox.append(exception);
        outbox.addAllReachable();
        reply(THREW);
    }

    /** In the caller, if {@link #outcome} is not zero: the result. Anything else is thrown. */
    static Object finish(int site) throws Exception {
        int outcome = outcome();
        clearOutcome();
        Inbox inbox = outcome == FAULTED ? null : receiveReply();
        if (inbox == null) {
            // The caller may have no heap, or a full one.
            FAULT.site = site;
            throw FAULT;
        }
        Object first = inbox.get(0);
        Inbox.close();
        if (outcome == THREW && first instanceof Exception exception) {
            exception.site = site;
            throw exception;
        }
        return first;
    }

    private static Inbox receiveReply() {
        try {
            return Inbox.receive();
        } catch (OutOfMemoryError error) {
            Inbox.close();
            Peer.release();
            throw error;
        }
    }

    static native int outcome();

    private static native void clearOutcome();

    /** The last thing that a server does. */
    private static native void reply(int outcome);
}
