package jino.gc.coffeebreak;

/** The collector in C, reporting each phase. */
public final class LoggingNativeCoffeeBreak extends NativeCoffeeBreak {
    public LoggingNativeCoffeeBreak() {}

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
