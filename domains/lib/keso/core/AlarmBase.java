package keso.core;

/** The limits of an alarm's counter, as {@link AlarmService#getAlarmBase} fills them in. The names are OSEK's. */
public class AlarmBase {
    /** The value after which the counter wraps to zero. */
    public int maxallowedvalue;

    public int ticksperbase;

    /** The fewest ticks that a cycle may have. */
    public int mincycle;

    public AlarmBase() {}
}
