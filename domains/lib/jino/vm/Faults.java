package jino.vm;

import java.io.ConsoleStream;

/** Reports to the host's tools, which know the Java behind each site and class id. */
@Trusted
public final class Faults {
    /** Stands in a record for a length, to say that it describes a throwable. */
    private static final int THROWN = -1;

    private static final ConsoleStream TEXT = new ConsoleStream(true);

    /** Set while messages are being asked for, in case that throws too. */
    private static boolean asking;

    private Faults() {}

    /** Writes the frames of a site to standard error. */
    public static void printSite(int site) {
        Console.mark('s');
        Console.hex(Settings.domainIndex());
        Console.hex(site);
    }

    /** Ends the domain. Messages come from the application's code, so all are fetched before the record opens. */
    @Cold
    static void uncaught(Throwable thrown) {
        String message = null;
        Throwable cause = null;
        String causeMessage = null;
        Throwable root = null;
        String rootMessage = null;
        if (Checks.inHandler()) {
            // The application's own getMessage might allocate.
            message = Throwable.givenMessage(thrown);
        } else if (!asking) {
            asking = true;
            message = thrown.getLocalizedMessage();
            cause = thrown.getCause();
            if (cause != null) {
                causeMessage = cause.getLocalizedMessage();
                root = rootCause(cause);
                rootMessage = root == null ? null : root.getLocalizedMessage();
            }
        }
        begin(thrown.site, Layout.classId(Address.of(thrown)), THROWN);
        putMessage(message);
        putCause(cause, causeMessage);
        putCause(root, rootMessage);
        Kernel.endFault();
    }

    /** The last cause behind {@code throwable}, or null if it has none. Causes can form a cycle. */
    private static Throwable rootCause(Throwable throwable) {
        Throwable root = null;
        Throwable next = throwable.getCause();
        for (int depth = 0; next != null && depth < 64; depth++) {
            root = next;
            next = next.getCause();
        }
        return root;
    }

    private static void putCause(Throwable cause, String message) {
        if (cause != null) {
            Console.mark('c');
            Console.hex(cause.site);
            Console.hex(Layout.classId(Address.of(cause)));
            putMessage(message);
        }
    }

    private static void putMessage(String message) {
        if (message != null) {
            Console.mark('m');
            TEXT.putText(message);
        }
    }

    private static native void begin(int site, int a, int b);
}
