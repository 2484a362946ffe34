package keso.core;

/** 16 bits between registers. A field of this type only takes up addresses, and stays null. */
public final class MT_SPACE16 {
    private MT_SPACE16() {}
}
