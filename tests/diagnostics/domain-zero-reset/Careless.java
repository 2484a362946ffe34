import jino.gc.Collector;
import jino.vm.Address;
import jino.vm.DomainZero;
import jino.vm.ZeroHeap;

/** Each way to use a short-lived object after the reset, beside the safe ways, which get no message. */
public final class Careless extends Collector {
    static final class Cell {
        Cell next;
        int count;
    }

    static final class Box {
        Cell content;
    }

    static Cell readTooEarly;
    static Cell readOutside;
    static int total;

    private Box base;
    private Cell cleared;
    private Cell replaced;
    private Cell sometimesReplaced;

    public Careless() {}

    public static void main(String[] args) {
        System.gc();
        System.out.println(total + readOutside.count);
    }

    @DomainZero
    @Override
    public void boot() {
        base = new Box();
        cleared = replaced = sometimesReplaced = readTooEarly = new Cell();
    }

    @DomainZero
    @Override
    public void collect() {
        Box lasting = base;
        Cell local = new Cell();
        total += cleared.count++ + replaced.count++ + sometimesReplaced.count++;
        cleared = null;
        startCycle();
        total += local.count++;
        total += readTooEarly.count++;
        total += cleared == null ? 0 : 1;
        cleared = replaced = readTooEarly = readOutside = new Cell();
        if (total % 2 == 0) {
            sometimesReplaced = new Cell();
        }
        Cell chain = new Cell();
        chain.next = new Cell();
        total += chain.next.count;
        total += lasting.content == null ? 0 : lasting.content.count;
        lasting.content = new Cell();
    }

    private static void startCycle() {
        ZeroHeap.reset();
    }

    @Override
    public Address allocate(int bytes, int site) {
        return heapStart();
    }

    @Override
    public int freeBytes() {
        return 0;
    }
}
