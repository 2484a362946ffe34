package jino.gc.coffeebreak;

/** The collector in domain zero, reporting each phase. */
public final class LoggingObjectCoffeeBreak extends ObjectCoffeeBreak {
    public LoggingObjectCoffeeBreak() {}

    @Override
    protected void mark() {
        Phases.marking(freeBytes());
        super.mark();
    }

    @Override
    protected int sweep() {
        Phases.sweeping();
        return Phases.done(super.sweep());
    }
}
