package keso.core;

/** 32 bits between registers. A field of this type only takes up addresses, and stays null. */
public final class MT_SPACE32 {
    private MT_SPACE32() {}
}
