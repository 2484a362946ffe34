package java.lang;

import java.util.IdentityHashMap;
import java.util.Map;

/** A value that is computed once for each class. */
public abstract class ClassValue<T> {
    private final Map<Class<?>, T> values = new IdentityHashMap<>();

    protected ClassValue() {}

    protected abstract T computeValue(Class<?> type);

    public synchronized T get(Class<?> type) {
        if (!values.containsKey(type)) {
            values.putIfAbsent(type, computeValue(type));
        }
        return values.get(type);
    }

    public synchronized void remove(Class<?> type) { values.remove(type); }
}
