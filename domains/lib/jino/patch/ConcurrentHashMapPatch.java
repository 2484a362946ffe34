package jino.patch;

import jdk.internal.misc.Unsafe;
import jino.vm.JavaName;
import jino.vm.Original;
import jino.vm.Replaces;

/**
 * Plain reads and writes in place of atomic ones: code between two safepoints is atomic against the domain's other
 * tasks. Nothing here spins, since a task that waited for a less urgent one that way would wait for ever.
 */
@Replaces("java.util.concurrent.ConcurrentHashMap")
final class ConcurrentHashMapPatch {
    private static final int DEFAULT_BINS = 16;
    private static final int MOST_BINS = 1 << 30;

    @Original static Unsafe U = Unsafe.getUnsafe();
    @Original static long SIZECTL = UnsafePatch.MAP_SIZE_CONTROL;
    @Original static long TRANSFERINDEX = UnsafePatch.MAP_TRANSFER_INDEX;

    @Original Node[] table;
    @Original long baseCount;
    @Original int transferIndex;

    /** The size at which the table grows next; negative while it is growing. */
    @Original int sizeCtl;

    @JavaName("java.util.concurrent.ConcurrentHashMap$Node")
    static class Node {
        int hash;
        Object key;
        Node next;
    }

    @Original
    static native int resizeStamp(int bins);

    @Original
    static native int tableSizeFor(int capacity);

    @Original
    native void transfer(Node[] from, Node[] to);

    static Node tabAt(Node[] table, int bin) {
        return table[bin];
    }

    static void setTabAt(Node[] table, int bin, Node node) {
        table[bin] = node;
    }

    static boolean casTabAt(Node[] table, int bin, Node expected, Node node) {
        if (table[bin] != expected) {
            return false;
        }
        table[bin] = node;
        return true;
    }

    static Class<?> comparableClassFor(Object key) {
        return TreeBins.comparableClass(key);
    }

    static int compareComparables(Class<?> type, Object key, Object other) {
        return TreeBins.compare(type, key, other);
    }

    Node[] initTable() {
        Node[] fresh = new Node[sizeCtl > 0 ? sizeCtl : DEFAULT_BINS];
        if (table == null) {
            table = fresh;
            sizeCtl = fresh.length - fresh.length / 4;
        }
        return table;
    }

    void addCount(long change, int check) {
        baseCount += change;
        if (check >= 0) {
            growBeyond((int) baseCount);
        }
    }

    void tryPresize(int size) {
        int wanted = size >= MOST_BINS / 2 ? MOST_BINS : tableSizeFor(size + size / 2 + 1);
        if (table == null) {
            sizeCtl = Math.max(sizeCtl, wanted);
            initTable();
        }
        growBeyond(wanted - 1);
    }

    private void growBeyond(int size) {
        while (table != null && sizeCtl >= 0 && sizeCtl <= size && table.length < MOST_BINS) {
            // The stamp and a count of one worker, which is what transfer expects to find.
            sizeCtl = (resizeStamp(table.length) << 16) + 2;
            transfer(table, null);
        }
    }
}
