package java.util.logging;

import java.util.function.Supplier;

/**
 * A logger as the JDK's default configuration has it: what is at least {@link Level#INFO} goes to standard error. There
 * are no handlers, and a logger takes no level from its parents. Many libraries hold one that they never write to.
 */
public class Logger {
    public static final String GLOBAL_LOGGER_NAME = "global";

    private static Logger newest;

    private final String name;
    private Logger earlier;
    private Level level;

    protected Logger(String name, String bundle) {
        this.name = name;
    }

    public static synchronized Logger getLogger(String name) {
        for (Logger known = newest; known != null; known = known.earlier) {
            if (name.equals(known.name)) {
                return known;
            }
        }
        Logger made = new Logger(name, null);
        made.earlier = newest;
        newest = made;
        return made;
    }

    public static Logger getGlobal() { return getLogger(GLOBAL_LOGGER_NAME); }
    public static Logger getAnonymousLogger() { return new Logger(null, null); }

    public String getName() { return name; }
    public Level getLevel() { return level; }
    public void setLevel(Level level) { this.level = level; }

    public boolean isLoggable(Level wanted) {
        int least = (level == null ? Level.INFO : level).intValue();
        return wanted.intValue() >= least && least != Level.OFF.intValue();
    }

    public void severe(String message) { log(Level.SEVERE, message); }
    public void severe(Supplier<String> message) { log(Level.SEVERE, message); }
    public void warning(String message) { log(Level.WARNING, message); }
    public void warning(Supplier<String> message) { log(Level.WARNING, message); }
    public void info(String message) { log(Level.INFO, message); }
    public void info(Supplier<String> message) { log(Level.INFO, message); }
    public void config(String message) { log(Level.CONFIG, message); }
    public void config(Supplier<String> message) { log(Level.CONFIG, message); }
    public void fine(String message) { log(Level.FINE, message); }
    public void fine(Supplier<String> message) { log(Level.FINE, message); }
    public void finer(String message) { log(Level.FINER, message); }
    public void finer(Supplier<String> message) { log(Level.FINER, message); }
    public void finest(String message) { log(Level.FINEST, message); }
    public void finest(Supplier<String> message) { log(Level.FINEST, message); }
    public void entering(String className, String method) {}
    public void exiting(String className, String method) {}
    public void throwing(String className, String method, Throwable thrown) {}
    public void log(Level level, String message) { log(level, message, (Throwable) null); }
    public void log(Level level, Supplier<String> message) { log(level, (Throwable) null, message); }
    public void log(Level level, String message, Object argument) { log(level, message, new Object[] {argument}); }

    public void log(Level level, Throwable thrown, Supplier<String> message) {
        if (isLoggable(level)) {
            log(level, message.get(), thrown);
        }
    }

    /** Fills in plain places such as <code>{0}</code>, which spares the image {@code MessageFormat}. */
    public void log(Level level, String message, Object[] arguments) {
        for (int i = 0; isShown(level) && message != null && arguments != null && i < arguments.length; i++) {
            message = message.replace("{" + i + "}", String.valueOf(arguments[i]));
        }
        log(level, message);
    }

    public void log(Level level, String message, Throwable thrown) {
        if (isShown(level)) {
            System.err.println(level.getName() + ": " + message);
            if (thrown != null) {
                thrown.printStackTrace();
            }
        }
    }

    private boolean isShown(Level level) {
        return isLoggable(level) && level.intValue() >= Level.INFO.intValue();
    }
}
