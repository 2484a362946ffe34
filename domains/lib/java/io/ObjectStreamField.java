package java.io;

/** Lets the initialisers of serialisable classes run. Nothing is ever serialised. */
public class ObjectStreamField {
    public ObjectStreamField(String name, Class<?> type) {}

    public ObjectStreamField(String name, Class<?> type, boolean unshared) {}
}
