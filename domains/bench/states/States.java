package bench;

/** A battery charger as a state machine: one object for each state, behind an interface, driven by enum events. */
public final class States {
    private static final int CHARGERS = 4;
    private static final int EVENTS = 200_000;

    private enum Event { TICK, PLUG, UNPLUG, OVERHEAT, RESET }

    private interface State {
        State handle(Charger charger, Event event);

        default void enter(Charger charger) {
            charger.ticks = 0;
        }
    }

    private static final State IDLE = new Idle();
    private static final State PROBING = new Probing();
    private static final State FAST = new Fast();
    private static final State TRICKLE = new Trickle();
    private static final State FAULT = new Fault();

    private static final class Charger {
        State state = IDLE;
        int charge;
        int ticks;
        int faults;
        int transitions;

        void dispatch(Event event) {
            State next = state.handle(this, event);
            if (next != state) {
                state = next;
                transitions++;
                next.enter(this);
            }
        }
    }

    private static final class Idle implements State {
        @Override
        public State handle(Charger charger, Event event) {
            if (event == Event.TICK) {
                charger.charge = Math.max(charger.charge - 30, 0);
            }
            return event == Event.PLUG ? PROBING : this;
        }
    }

    private static final class Probing implements State {
        @Override
        public State handle(Charger charger, Event event) {
            return switch (event) {
                case TICK -> ++charger.ticks < 3 ? this : charger.charge < 800 ? FAST : TRICKLE;
                case UNPLUG -> IDLE;
                default -> this;
            };
        }
    }

    private static final class Fast implements State {
        @Override
        public State handle(Charger charger, Event event) {
            return switch (event) {
                case TICK -> (charger.charge += 40) < 800 ? this : TRICKLE;
                case UNPLUG -> IDLE;
                case OVERHEAT -> FAULT;
                default -> this;
            };
        }
    }

    private static final class Trickle implements State {
        @Override
        public State handle(Charger charger, Event event) {
            if (event == Event.TICK) {
                charger.charge += (1000 - charger.charge) / 8;
            }
            return event == Event.UNPLUG ? IDLE : this;
        }
    }

    private static final class Fault implements State {
        @Override
        public State handle(Charger charger, Event event) {
            return event == Event.RESET || ++charger.ticks > 10 ? IDLE : this;
        }

        @Override
        public void enter(Charger charger) {
            charger.ticks = 0;
            charger.faults++;
        }
    }

    private States() {}

    public static void main(String[] args) {
        Harness.measure(args, States::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        Event[] events = Event.values();
        Charger[] chargers = new Charger[CHARGERS];
        for (int i = 0; i < chargers.length; i++) {
            chargers[i] = new Charger();
        }
        for (int i = 0; i < EVENTS / CHARGERS; i++) {
            for (Charger charger : chargers) {
                int draw = random.next() & 15;
                charger.dispatch(draw < events.length ? events[draw] : Event.TICK);
            }
        }
        int checksum = 0;
        for (Charger charger : chargers) {
            checksum = 31 * (31 * (31 * checksum + charger.charge) + charger.faults) + charger.transitions;
        }
        return checksum;
    }
}
