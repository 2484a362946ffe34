package semispace;

/** Its state and its methods are in gauge.kdl. */
final class Gauge {
    native void record(int value);

    native int peak();

    /** The value that was recorded {@code age} times before the last. The age is a constant. */
    static native int recent(int age);
}
