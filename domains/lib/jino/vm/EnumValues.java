package jino.vm;

/** The way from a {@code Class} to an enum's constants. The compiler writes one subclass for each enum. */
public abstract class EnumValues {
    protected EnumValues() {}

    /** Calls the enum's own {@code values()}. */
    public abstract Object[] values();
}
