import keso.core.Portal;

public interface Ledger extends Portal {
    /** Counts one life of the victim, which has so many bytes free, and gives it a seed. */
    int born(long freeBytes);

    int lives();

    /** As {@link Echo#raise}. */
    Link raise(Link chain);

    String audit();
}
