import jino.gc.Collector;
import jino.vm.Address;

/** Never frees, and counts the barriers that run. */
public final class Counting extends Collector {
    static volatile int reads;
    static volatile int writes;

    private Address top;

    @Override
    public void boot() {
        top = heapStart();
    }

    @Override
    public Address allocate(int bytes, int site) {
        Address start = top;
        top = start.plus(bytes);
        return start;
    }

    @Override
    public int freeBytes() {
        return heapBytes() - top.offsetFrom(heapStart());
    }

    @Override
    public Address read(Address holder, Address slot, Address stored) {
        reads++;
        return stored;
    }

    @Override
    public Address write(Address holder, Address slot, Address value) {
        writes++;
        return value;
    }
}
