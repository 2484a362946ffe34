package jino.gc.coffeebreak;

import jino.gc.Log;

/** The lines of the logging collectors. */
final class Phases {
    private static int collections;

    private Phases() {}

    static void marking(int freeBytes) {
        collections++;
        begin("mark, with ");
        endWith(freeBytes);
    }

    static void sweeping() {
        begin("sweep");
        Log.end();
    }

    static int done(int freeBytes) {
        begin("done, with ");
        endWith(freeBytes);
        return freeBytes;
    }

    private static void begin(String phase) {
        Log.begin();
        Log.text("coffeebreak ");
        Log.number(collections);
        Log.text(": ");
        Log.text(phase);
    }

    private static void endWith(int freeBytes) {
        Log.number(freeBytes);
        Log.text(" of ");
        Log.number(Slots.bytes());
        Log.text(" bytes free");
        Log.end();
    }
}
