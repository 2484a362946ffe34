package java.lang;

import java.io.ConsoleStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import jino.vm.Faults;

/** Prints a throwable with its causes and suppressed exceptions, laid out as on the JVM. */
abstract class TracePrinter {
    private record Printed(Throwable throwable, Printed earlier) {}

    private Printed printed;

    abstract void line(String text);

    /** Prints the place where a throwable was made, if this printer leads to the host, which alone can name it. */
    void site(int site) {}

    static void print(Throwable throwable, PrintStream out) {
        new TracePrinter() {
            @Override
            void line(String text) {
                out.println(text);
            }

            @Override
            void site(int site) {
                if (out instanceof ConsoleStream console && console.isError()) {
                    Faults.printSite(site);
                }
            }
        }.print(throwable, "", "");
    }

    static void print(Throwable throwable, PrintWriter out) {
        new TracePrinter() {
            @Override
            void line(String text) {
                out.println(text);
            }
        }.print(throwable, "", "");
    }

    final void print(Throwable first, String margin, String firstCaption) {
        String caption = firstCaption;
        for (Throwable throwable = first; throwable != null; throwable = throwable.getCause()) {
            if (wasPrinted(throwable)) {
                line(margin + caption + "[CIRCULAR REFERENCE: " + throwable.toString() + "]");
                return;
            }
            printed = new Printed(throwable, printed);
            line(margin + caption + throwable.toString());
            printFrames(throwable, margin);
            Throwable[] suppressed = throwable.suppressedOrNull();
            for (int i = 0; suppressed != null && i < suppressed.length; i++) {
                print(suppressed[i], margin + "\t", "Suppressed: ");
            }
            caption = "Caused by: ";
        }
    }

    private void printFrames(Throwable throwable, String margin) {
        StackTraceElement[] frames = throwable.assignedTrace();
        if (frames == null) {
            site(throwable.site);
            return;
        }
        for (StackTraceElement frame : frames) {
            line(margin + "\tat " + frame.toString());
        }
    }

    private boolean wasPrinted(Throwable throwable) {
        for (Printed entry = printed; entry != null; entry = entry.earlier) {
            if (entry.throwable == throwable) {
                return true;
            }
        }
        return false;
    }
}
