package uart;

/** A queue of bytes between one writer and one reader. Each moves only its own end, so neither needs a lock. */
final class Ring {
    private static final int CAPACITY = 32;

    private final byte[] bytes = new byte[CAPACITY];
    private volatile int added;
    private volatile int taken;

    boolean isEmpty() {
        return added == taken;
    }

    boolean isFull() {
        return added - taken == CAPACITY;
    }

    void add(int value) {
        bytes[added & CAPACITY - 1] = (byte) value;
        added++;
    }

    int take() {
        int value = bytes[taken & CAPACITY - 1] & 0xFF;
        taken++;
        return value;
    }
}
