package javax.realtime;

/** A scope that makes no promise about the time of an allocation. Here it is the same as {@link LTMemory}. */
public class VTMemory extends ScopedMemory {
    public VTMemory(long size) { super(size, size, null); }
    public VTMemory(long size, Runnable logic) { super(size, size, logic); }
    public VTMemory(long initial, long maximum) { super(initial, maximum, null); }
    public VTMemory(long initial, long maximum, Runnable logic) { super(initial, maximum, logic); }
}
