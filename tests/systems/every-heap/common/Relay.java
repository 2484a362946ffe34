import keso.core.Config;
import keso.core.PortalService;

/** Keeps some parcels for a while, and sends each on with something of its own. */
public final class Relay implements Stage {
    private final Parcel[] kept = new Parcel[5];
    private final int[] checksums = new int[5];
    private int calls;

    @Override
    public Parcel pass(Parcel parcel) {
        keep(parcel.add(parcel.contents.length % 7 * 5));
        String next = Config.getString("next", "");
        return next.isEmpty() ? parcel : ((Stage) PortalService.lookup(next)).pass(parcel);
    }

    private synchronized void keep(Parcel parcel) {
        int slot = calls++ % kept.length;
        if (kept[slot] != null && kept[slot].checksum() != checksums[slot]) {
            throw new AssertionError();
        }
        checksums[slot] = parcel.checksum();
        kept[slot] = parcel;
    }
}
