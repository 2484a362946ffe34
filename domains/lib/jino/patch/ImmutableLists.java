package jino.patch;

import java.util.List;
import jino.vm.JavaName;

/** The JDK's own factories of immutable lists over an array. */
@JavaName("java.util.ImmutableCollections")
public final class ImmutableLists {
    private ImmutableLists() {}

    public static native List<?> listFromTrustedArray(Object[] elements);

    public static native List<?> listFromTrustedArrayNullsAllowed(Object[] elements);
}
