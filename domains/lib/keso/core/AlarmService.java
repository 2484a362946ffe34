package keso.core;

import jino.vm.Inline;
import jino.vm.Services;
import jino.vm.VM;

/** Alarms, and the counters that drive them. An alarm expires again every {@code cycle} ticks, unless that is zero. */
public final class AlarmService implements Status {
    private AlarmService() {}

    /** Starts an alarm that expires after so many ticks. Zero means the next tick. */
    @Inline
    public static int setRelAlarm(Alarm alarm, int increment, int cycle) {
        return Services.setAlarm(KernelObject.idOf(alarm), false, increment, cycle);
    }

    /** Starts an alarm that expires when its counter next reaches {@code start}, which may be after it wraps. */
    @Inline
    public static int setAbsAlarm(Alarm alarm, int start, int cycle) {
        return Services.setAlarm(KernelObject.idOf(alarm), true, start, cycle);
    }

    @Inline
    public static int cancelAlarm(Alarm alarm) {
        return Services.cancelAlarm(KernelObject.idOf(alarm));
    }

    /** The ticks until the alarm expires, or the status negated. */
    @Inline
    public static int getAlarm(Alarm alarm) {
        return Services.getAlarm(KernelObject.idOf(alarm));
    }

    public static int getAlarmBase(Alarm alarm, AlarmBase base) {
        int id = KernelObject.idOf(alarm);
        int max = Services.alarmBase(id, 0);
        if (max < 0) {
            return -max;
        }
        base.maxallowedvalue = max;
        base.ticksperbase = Services.alarmBase(id, 1);
        base.mincycle = Services.alarmBase(id, 2);
        return E_OK;
    }

    /** An alarm of this domain. A wrong name fails the build if it is a constant, and otherwise gives null. */
    @Inline
    public static Alarm getAlarmByName(String name) {
        return Alarm.at(VM.find("alarm", name));
    }

    /** Advances a software counter by one tick. One that time advances gives {@link #E_OS_ID}. */
    @Inline
    public static int incrementCounter(Counter counter) {
        return Services.incrementCounter(KernelObject.idOf(counter));
    }

    /** The counter's value, or the status negated. */
    @Inline
    public static int getCounterValue(Counter counter) {
        return Services.counterValue(KernelObject.idOf(counter));
    }

    /** A wrong name fails the build if it is a constant, and otherwise gives null. */
    @Inline
    public static Counter getCounterByName(String name) {
        return Counter.at(VM.find("counter", name));
    }
}
