package java.lang;

import jino.vm.VM;

/** The holder of {@code void.class}. */
public final class Void {
    @SuppressWarnings("unchecked")
    public static final Class<Void> TYPE = (Class<Void>) VM.primitiveClass('V');

    private Void() {}
}
