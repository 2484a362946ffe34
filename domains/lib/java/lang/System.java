package java.lang;

import java.io.Console;
import java.io.ConsoleStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Collections;
import java.util.Map;
import java.util.Properties;
import jino.vm.Heap;
import jino.vm.Inline;
import jino.vm.Kernel;
import jino.vm.Trusted;
import jino.vm.VM;

/** The console, clocks and properties. The streams are built at build time, and are constants unless a program sets them. */
public final class System {
    private static final int NANOS_PER_MILLI = 1_000_000;

    public static InputStream in = new NoInput();
    public static PrintStream out = new ConsoleStream(false);
    public static PrintStream err = new ConsoleStream(true);

    private System() {}

    private static final class NoInput extends InputStream {
        @Override
        public int read() {
            return -1;
        }
    }

    public static void setIn(InputStream stream) { in = stream; }
    public static void setOut(PrintStream stream) { out = stream; }
    public static void setErr(PrintStream stream) { err = stream; }

    @Inline
    public static void arraycopy(Object source, int from, Object target, int to, int count) {
        VM.arraycopy(source, from, target, to, count);
    }

    @Inline
    public static int identityHashCode(Object object) { return object == null ? 0 : VM.identityHash(object); }

    public static long nanoTime() { return Kernel.nanoTime(); }

    /** Counts from boot: a board has no calendar. */
    public static long currentTimeMillis() { return Kernel.nanoTime() / NANOS_PER_MILLI; }

    @Trusted
    public static void exit(int status) { Kernel.exit(status); }

    public static Console console() { return null; }
    public static void gc() { Heap.collect(); }
    public static void runFinalization() {}
    public static String lineSeparator() { return "\n"; }
    public static String getenv(String name) { return null; }
    public static Map<String, String> getenv() { return Collections.emptyMap(); }
    public static String getProperty(String key) { return SystemProperties.get(key); }
    public static String setProperty(String key, String value) { return SystemProperties.set(key, value); }
    public static String clearProperty(String key) { return SystemProperties.clear(key); }
    public static Properties getProperties() { return SystemProperties.all(); }
    public static void setProperties(Properties properties) { SystemProperties.replaceAll(properties); }

    public static String getProperty(String key, String fallback) {
        String value = getProperty(key);
        return value == null ? fallback : value;
    }

    @SuppressWarnings("removal")
    public static SecurityManager getSecurityManager() { return null; }
}
