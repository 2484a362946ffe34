import keso.core.Portal;

public interface Echo extends Portal {
    /** The chain with each value raised by one. */
    Link raise(Link chain);

    int twice(int value);
}
