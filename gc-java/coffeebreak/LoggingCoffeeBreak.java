package jino.gc.coffeebreak;

/** The collector with no heap of its own, reporting each phase. */
public final class LoggingCoffeeBreak extends CoffeeBreak {
    public LoggingCoffeeBreak() {}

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
