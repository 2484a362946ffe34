package keso.core;

/** 8 bits between registers. A field of this type only takes up addresses, and stays null. */
public final class MT_SPACE8 {
    private MT_SPACE8() {}
}
