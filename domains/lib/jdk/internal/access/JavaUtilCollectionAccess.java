package jdk.internal.access;

import java.util.List;
import jino.vm.JavaName;

/** Lets streams wrap an array in an immutable list without copying it. */
public interface JavaUtilCollectionAccess {
    @JavaName("java.util.ImmutableCollections")
    final class Immutable {
        private Immutable() {}

        static native List<?> listFromTrustedArray(Object[] elements);

        static native List<?> listFromTrustedArrayNullsAllowed(Object[] elements);
    }

    default List<?> listFromTrustedArray(Object[] elements) {
        return Immutable.listFromTrustedArray(elements);
    }

    default List<?> listFromTrustedArrayNullsAllowed(Object[] elements) {
        return Immutable.listFromTrustedArrayNullsAllowed(elements);
    }
}
