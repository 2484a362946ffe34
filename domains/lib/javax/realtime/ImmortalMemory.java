package javax.realtime;

import jino.gc.regions.Areas;

/** Memory that is never freed. A critical task starts in it, and class initialisers run in it. */
public final class ImmortalMemory extends MemoryArea {
    private static final ImmortalMemory INSTANCE = new ImmortalMemory();

    private ImmortalMemory() {}

    public static ImmortalMemory instance() {
        return INSTANCE;
    }

    @Override
    public void enter(Runnable logic) {
        Areas.useImmortal(true, given(logic));
    }

    @Override
    public void executeInArea(Runnable logic) {
        Areas.useImmortal(false, given(logic));
    }

    @Override
    public long size() {
        return Areas.IMMORTAL.size();
    }

    @Override
    public long memoryConsumed() {
        return Areas.IMMORTAL.consumed();
    }
}
