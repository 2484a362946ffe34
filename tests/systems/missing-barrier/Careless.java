import jino.gc.copying.Copying;
import jino.gc.marksweep.MarkSweep;
import jino.vm.Address;

/** Collectors that lack their barriers. */
public final class Careless {
    private Careless() {}

    public static final class Writer extends MarkSweep {
        @Override
        public Address write(Address holder, Address slot, Address value) {
            return value;
        }
    }

    public static final class Reader extends Copying {
        @Override
        public Address read(Address holder, Address slot, Address stored) {
            return stored;
        }
    }
}
