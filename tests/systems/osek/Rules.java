import static keso.core.AlarmService.cancelAlarm;
import static keso.core.AlarmService.getAlarm;
import static keso.core.AlarmService.setAbsAlarm;
import static keso.core.AlarmService.setRelAlarm;
import static keso.core.EventService.clearEvent;
import static keso.core.EventService.getEvent;
import static keso.core.EventService.setEvent;
import static keso.core.EventService.waitEvent;
import static keso.core.InterruptService.raise;
import static keso.core.ResourceService.getResource;
import static keso.core.ResourceService.getScheduler;
import static keso.core.ResourceService.releaseResource;
import static keso.core.ResourceService.releaseScheduler;
import static keso.core.TaskService.activate;
import static keso.core.TaskService.chain;
import static keso.core.TaskService.schedule;
import static keso.core.TaskService.terminate;

import keso.core.*;

public final class Rules {
    static final Task MAIN = TaskService.getTaskByName("main");
    static final Task A2 = TaskService.getTaskByName("a2");
    static final Task B2 = TaskService.getTaskByName("b2");
    static final Task WAITER2 = TaskService.getTaskByName("waiter2");
    static final Task GROUPED2 = TaskService.getTaskByName("grouped2");
    static final Task STUBBORN2 = TaskService.getTaskByName("stubborn2");
    static final Task C3 = TaskService.getTaskByName("c3");
    static final Task GROUPED4 = TaskService.getTaskByName("grouped4");
    static final Task D5 = TaskService.getTaskByName("d5");
    static final Resource OUTER = ResourceService.getResourceByName("outer");
    static final Resource INNER = ResourceService.getResourceByName("inner");
    static final Resource DEVICE = ResourceService.getResourceByName("device");
    static final Interrupt LOW = InterruptService.getInterruptByName("low");
    static final Interrupt MIDDLE = InterruptService.getInterruptByName("middle");
    static final Interrupt HIGH = InterruptService.getInterruptByName("high");
    static final Interrupt BARE = InterruptService.getInterruptByName("bare");
    static final Alarm ACTIVATOR = AlarmService.getAlarmByName("activator");
    static final Alarm CALLER = AlarmService.getAlarmByName("caller");
    static final Counter STEPS = AlarmService.getCounterByName("steps");

    private Rules() {}

    public static void main(String[] args) {
        System.out.print("OSEK");
        queues();
        activations();
        resources();
        internalResources();
        events();
        interrupts();
        masks();
        alarms();
        System.out.println();
        OSService.shutdownOS(0);
    }

    static void rule(String text) {
        System.out.println();
        System.out.print(text);
        System.out.print(':');
    }

    static void here() {
        Trace.word(TaskService.getTaskID() + "'");
    }

    static void queues() {
        rule("activations of one priority run in their order");
        getScheduler();
        activate(A2);
        activate(B2);
        activate(A2);
        activate(C3);
        here();
        releaseScheduler();

        rule("a preempted task stays in front, an activated one goes behind");
        Actor.tell(A2, () -> {
            activate(B2);
            activate(C3);
            here();
        });
        activate(A2);

        rule("a woken task goes behind");
        Actor.tell(WAITER2, () -> {
            waitEvent(Events.go);
            here();
        });
        Actor.tell(A2, () -> {
            activate(B2);
            setEvent(WAITER2, Events.go);
            here();
        });
        activate(WAITER2);
        activate(A2);

        rule("a task that is not preemptive gives way only when it schedules");
        Actor.tell(STUBBORN2, () -> {
            activate(D5);
            activate(B2);
            here();
            schedule();
            activate(D5);
            here();
        });
        activate(STUBBORN2);
    }

    static void activations() {
        rule("too many activations");
        getScheduler();
        Trace.status(activate(A2));
        Trace.status(activate(A2));
        Trace.status(activate(A2));
        Trace.status(activate(MAIN));
        releaseScheduler();

        rule("chaining to oneself is no second activation, and goes behind");
        Actor.tell(B2, () -> {
            activate(A2);
            Trace.status(chain(B2));
        });
        activate(B2);

        rule("a failed chain returns");
        Actor.tell(B2, () -> {
            Trace.status(chain(MAIN));
            Trace.status(chain(null));
            Trace.status(chain(C3));
        });
        activate(B2);

        rule("terminating does not return");
        Actor.tell(B2, () -> Trace.status(terminate()));
        activate(B2);

        rule("null and unknown names");
        Task unknown = TaskService.getTaskByName("a" + A2);
        Trace.status(activate(unknown));
        Trace.value(TaskService.getTaskState(null));
        Trace.status(getResource(null));
        Trace.status(cancelAlarm(null));
        Trace.status(activate(TaskService.getTaskByName(B2.toString())));
    }

    static void resources() {
        rule("a preempted holder resumes at the ceiling");
        getResource(OUTER);
        activate(C3);
        activate(B2);
        activate(D5);
        here();
        releaseResource(OUTER);
        here();

        rule("ceilings nest");
        getResource(INNER);
        getResource(OUTER);
        activate(B2);
        activate(C3);
        here();
        releaseResource(OUTER);
        here();
        releaseResource(INNER);

        rule("terminate, chain, schedule and wait while holding a resource");
        getResource(INNER);
        Trace.status(terminate());
        Trace.status(chain(B2));
        Trace.status(schedule());
        Trace.status(waitEvent(Events.go));

        rule("taking an occupied resource, and one with too low a ceiling");
        Trace.status(getResource(INNER));
        Actor.tell(D5, () -> Trace.status(getResource(OUTER)));
        activate(D5);

        rule("releasing out of order, and releasing a free resource");
        getResource(OUTER);
        Trace.status(releaseResource(INNER));
        Trace.status(releaseResource(OUTER));
        Trace.status(releaseResource(INNER));
        Trace.status(releaseResource(INNER));

        rule("a task that returns gives up its resources");
        Actor.tell(C3, () -> getResource(OUTER));
        activate(C3);
        Trace.status(getResource(OUTER));
        releaseResource(OUTER);
    }

    static void internalResources() {
        rule("an internal resource is released by scheduling, waiting and terminating");
        Actor.tell(GROUPED2, () -> {
            activate(GROUPED4);
            activate(D5);
            here();
            schedule();
            activate(GROUPED4);
            here();
            waitEvent(Events.go);
            activate(GROUPED4);
            waitEvent(Events.go);
            here();
        });
        activate(GROUPED2);
        here();
        setEvent(GROUPED2, Events.go);
    }

    static void events() {
        rule("events of a basic task, and of a suspended one");
        Trace.status(setEvent(B2, Events.go));
        Trace.value(getEvent(B2));
        Trace.status(setEvent(WAITER2, Events.go));
        Trace.value(getEvent(WAITER2));
        Actor.tell(B2, () -> {
            Trace.status(waitEvent(Events.go));
            Trace.status(clearEvent(Events.go));
        });
        activate(B2);

        rule("waiting clears no event, and activation clears all");
        Actor.tell(WAITER2, () -> {
            waitEvent(Events.go);
            Trace.value(Integer.bitCount(getEvent(WAITER2)));
            clearEvent(Events.other);
            Trace.value(Integer.bitCount(getEvent(WAITER2)));
        });
        activate(WAITER2);
        setEvent(WAITER2, Events.other);
        here();
        setEvent(WAITER2, Events.go);
        Actor.tell(WAITER2, () -> Trace.value(getEvent(WAITER2)));
        activate(WAITER2);

        rule("states");
        Actor.tell(WAITER2, () -> {
            Trace.state(MAIN);
            waitEvent(Events.go);
        });
        activate(WAITER2);
        Trace.state(MAIN);
        Trace.state(WAITER2);
        setEvent(WAITER2, Events.go);
        Trace.state(WAITER2);
    }

    static void interrupts() {
        rule("what a handler may not call");
        Handlers.SCRIPTS[Handlers.LOW] = () -> {
            Trace.status(waitEvent(Events.go));
            Trace.status(clearEvent(Events.go));
            Trace.status(terminate());
            Trace.status(chain(B2));
            Trace.status(schedule());
            Trace.status(getResource(OUTER));
        };
        raise(LOW);
        Handlers.SCRIPTS[Handlers.BARE] = () -> Trace.status(activate(B2));
        raise(BARE);

        rule("rescheduling waits for the outermost handler, and respects a ceiling");
        Handlers.SCRIPTS[Handlers.MIDDLE] = () -> {
            raise(LOW);
            raise(HIGH);
            activate(C3);
        };
        Handlers.SCRIPTS[Handlers.HIGH] = () -> activate(D5);
        getResource(OUTER);
        raise(MIDDLE);
        here();
        releaseResource(OUTER);

        rule("a task's resource keeps out the handlers that share it");
        getResource(DEVICE);
        raise(LOW);
        raise(MIDDLE);
        raise(HIGH);
        activate(D5);
        here();
        releaseResource(DEVICE);

        rule("a handler holds a resource");
        Handlers.SCRIPTS[Handlers.LOW] = () -> {
            Trace.status(getResource(DEVICE));
            raise(MIDDLE);
            raise(HIGH);
            Trace.word("releases");
            releaseResource(DEVICE);
        };
        raise(LOW);
    }

    static void masks() {
        rule("suspending nests");
        InterruptService.suspendAll();
        InterruptService.suspendAll();
        raise(BARE);
        InterruptService.resumeAll();
        here();
        InterruptService.resumeAll();

        rule("disabling does not");
        InterruptService.disableAll();
        InterruptService.disableAll();
        raise(BARE);
        here();
        InterruptService.enableAll();
        here();

        rule("suspending the system's interrupts lets category 1 in");
        InterruptService.suspendOS();
        InterruptService.suspendOS();
        raise(LOW);
        raise(BARE);
        activate(D5);
        Trace.status(waitEvent(Events.go));
        InterruptService.resumeOS();
        here();
        InterruptService.resumeOS();

        rule("a task that ends unmasks");
        Actor.tell(B2, InterruptService::suspendAll);
        activate(B2);
        raise(LOW);
    }

    static void step(int ticks) {
        for (int tick = 0; tick < ticks; tick++) {
            Trace.value((AlarmService.getCounterValue(STEPS) + 1) % 10);
            AlarmService.incrementCounter(STEPS);
        }
    }

    static void alarms() {
        rule("an idle alarm");
        Trace.status(cancelAlarm(ACTIVATOR));
        Trace.value(getAlarm(ACTIVATOR));

        rule("the base, and ticks outside it");
        AlarmBase base = new AlarmBase();
        AlarmService.getAlarmBase(ACTIVATOR, base);
        Trace.word(base.maxallowedvalue + "/" + base.ticksperbase + "/" + base.mincycle);
        Trace.status(setRelAlarm(ACTIVATOR, 10, 0));
        Trace.status(setRelAlarm(ACTIVATOR, -1, 0));
        Trace.status(setRelAlarm(ACTIVATOR, 1, 1));
        Trace.status(setAbsAlarm(ACTIVATOR, 10, 0));
        Trace.status(setAbsAlarm(ACTIVATOR, 1, 10));

        rule("a running alarm");
        setRelAlarm(ACTIVATOR, 2, 3);
        Trace.status(setRelAlarm(ACTIVATOR, 1, 0));
        Trace.status(setAbsAlarm(ACTIVATOR, 1, 0));
        Trace.value(getAlarm(ACTIVATOR));

        rule("a cycle");
        step(6);
        Trace.status(cancelAlarm(ACTIVATOR));
        step(2);

        rule("an absolute time that has passed waits for the wrap");
        setAbsAlarm(CALLER, 1, 0);
        setAbsAlarm(ACTIVATOR, 8, 0);
        Trace.word("in " + getAlarm(CALLER) + " and " + getAlarm(ACTIVATOR));
        step(10);
    }
}
