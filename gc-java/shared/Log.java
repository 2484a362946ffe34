package jino.gc;

import java.io.ConsoleStream;
import jino.vm.Console;
import jino.vm.Settings;

/** Lines on standard error. Unlike {@code System.err}, it never lets another task of the domain in, so it suits a collector. */
public final class Log {
    private static final ConsoleStream TEXT = new ConsoleStream(true);

    private Log() {}

    /** Starts a line with the domain's name. */
    public static void begin() {
        Console.acquire(true);
        Console.put('[');
        text(Settings.domainName());
        text("] ");
    }

    public static void text(String text) {
        TEXT.putText(text);
    }

    /** Writes a number that is not negative. */
    public static void number(int number) {
        int power = 1;
        while (number / 10 >= power) {
            power *= 10;
        }
        for (; power > 0; power /= 10) {
            Console.put('0' + number / power % 10);
        }
    }

    public static void end() {
        Console.put('\n');
        Console.end();
    }
}
