package jdk.internal.access;

import java.util.List;
import jino.patch.ImmutableLists;

/** Lets streams wrap an array in an immutable list without copying it. */
public interface JavaUtilCollectionAccess {
    default List<?> listFromTrustedArray(Object[] elements) {
        return ImmutableLists.listFromTrustedArray(elements);
    }

    default List<?> listFromTrustedArrayNullsAllowed(Object[] elements) {
        return ImmutableLists.listFromTrustedArrayNullsAllowed(elements);
    }
}
