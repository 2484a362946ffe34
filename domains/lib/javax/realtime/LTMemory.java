package javax.realtime;

/** A scope in which allocation takes time linear in the object's size. */
public class LTMemory extends ScopedMemory {
    public LTMemory(long size) { super(size, size, null); }
    public LTMemory(long size, Runnable logic) { super(size, size, logic); }
    public LTMemory(long initial, long maximum) { super(initial, maximum, null); }
    public LTMemory(long initial, long maximum, Runnable logic) { super(initial, maximum, logic); }
}
