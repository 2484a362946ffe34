package jino.patch;

/** The order of keys with equal hashes in the tree bins of hash maps, without generic signatures or identity hashes. */
final class TreeBins {
    private TreeBins() {}

    static Class<?> comparableClass(Object key) {
        return key instanceof Comparable ? key.getClass() : null;
    }

    @SuppressWarnings("unchecked")
    static int compare(Class<?> type, Object key, Object other) {
        if (other == null || other.getClass() != type) {
            return 0;
        }
        try {
            return ((Comparable<Object>) key).compareTo(other);
        } catch (ClassCastException comparesToAnotherClass) {
            return 0;
        }
    }

    /** Keeps keys of one class together. Among them any side will do, as a search tries both after a tie. */
    static int breakTie(Object a, Object b) {
        if (a == null || b == null) {
            return a == null ? -1 : 1;
        }
        return a.getClass() == b.getClass() ? -1 : a.getClass().getName().compareTo(b.getClass().getName());
    }
}
