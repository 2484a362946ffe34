import keso.core.Portal;

public interface Stage extends Portal {
    /** Takes a parcel in, and returns one that has been through all later stages. */
    Parcel pass(Parcel parcel);
}
