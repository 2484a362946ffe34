package jino.gc.regions;

import jino.vm.Address;
import jino.vm.Inline;
import jino.vm.VM;

/** Immortal memory, or the memory of a scope while tasks are in it. Objects are placed one after another. */
public final class Region {
    /** Its place in {@link Areas}. */
    final int number;

    /** As offsets into the {@link Store}. */
    int start;
    int limit;

    /** The address of {@link #limit}, and how many bytes before it are unused. */
    private Address end;
    private int free;

    /** Null, or an object of the scope that its tasks can ask for. */
    Object portal;

    /** How many times tasks have entered the scope and not left it. */
    int users;

    /** A bit for itself and for each scope around it: those that its objects may refer to. */
    int outlivedBy;

    Region(int number) {
        this.number = number;
    }

    /** Makes it empty, with these bytes of the store. It needs {@link #locate} before it can allocate. */
    void assign(int first, int bytes) {
        start = first;
        limit = first + bytes;
        free = bytes;
    }

    void locate() {
        end = Store.start().plus(limit);
    }

    @Inline
    Address allocate(int bytes, int site) {
        int before = free;
        if (bytes > before) {
            VM.raiseOutOfMemory(site);
        }
        free = before - bytes;
        return end.minus(before);
    }

    public int consumed() {
        return size() - free;
    }

    public int size() {
        return limit - start;
    }

    public int users() {
        return users;
    }
}
