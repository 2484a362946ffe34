package jino.vm;

/** The checks of {@link System#arraycopy}, in the JVM's order and with its messages. */
final class ArrayCopy {
    /** What is wrong with the index of a failed copy. */
    private static final int SOURCE = 0;
    private static final int TARGET = 1;
    private static final int COUNT = 2;
    private static final int LAST_SOURCE = 3;
    private static final int LAST_TARGET = 4;

    private ArrayCopy() {}

    /** Expanded at each call, so that the elements of one copy are not taken to reach the target of another. */
    @Inline
    static void copy(Object source, int from, Object target, int to, int count) {
        VM.checkNull(source);
        VM.checkNull(target);
        if (VM.canCopy(source, target)) {
            checkRanges(source, from, target, to, count, VM.copySite());
            if (Settings.checksCopies()) {
                Heap.checkCopy(source, from, target, count, VM.here());
            }
            VM.copyElements(source, from, target, to, count);
        } else {
            copyEach(source, from, target, to, count, VM.copySite());
        }
    }

    private static void checkRanges(Object source, int from, Object target, int to, int count, int site) {
        if ((from | to | count) < 0 || count > VM.lengthOf(source) - from || count > VM.lengthOf(target) - to) {
            fail(source, from, target, to, count, site);
        }
    }

    private static void copyEach(Object source, int from, Object target, int to, int count, int site) {
        if (!(source instanceof Object[] sources && target instanceof Object[] targets)) {
            throw new ArrayStoreException("arraycopy: type mismatch");
        }
        checkRanges(sources, from, targets, to, count, site);
        // The arrays have different classes, so they do not overlap.
        for (int i = 0; i < count; i++) {
            targets[to + i] = sources[from + i];
        }
    }

    @Cold
    private static void fail(Object source, int from, Object target, int to, int count, int site) {
        int problem = from < 0 ? SOURCE : to < 0 ? TARGET : count < 0 ? COUNT
                : count > VM.lengthOf(source) - from ? LAST_SOURCE : LAST_TARGET;
        boolean inSource = problem == SOURCE || problem == LAST_SOURCE;
        Object array = inSource ? source : target;
        int index = (problem == COUNT ? 0 : inSource ? from : to) + (problem >= COUNT ? count : 0);
        VM.raiseCopyBounds(site, index, VM.lengthOf(array), problem, array);
    }

    @Cold
    static Throwable describe(int site, int index, int length, int problem, Object array) {
        if (Checks.inHandler()) {
            return Checks.at(site, Checks.ForHandlers.BOUNDS);
        }
        StringBuilder text = new StringBuilder("arraycopy: ");
        if (problem == COUNT) {
            text.append("length ").append(index).append(" is negative");
        } else {
            text.append(problem > COUNT ? "last " : "");
            text.append(problem == SOURCE || problem == LAST_SOURCE ? "source index " : "destination index ");
            if (problem > COUNT && index < 0) {
                // The sum is unsigned. This prints it without the code for longs.
                int tenth = (index >>> 1) / 5;
                text.append(tenth);
                index -= 10 * tenth;
            }
            text.append(index).append(" out of bounds for ").append(elementName(array)).append("[").append(length).append("]");
        }
        return Checks.at(site, new ArrayIndexOutOfBoundsException(text.toString()));
    }

    private static String elementName(Object array) {
        return array instanceof Object[] ? "object array" : array.getClass().getComponentType().getName();
    }
}
