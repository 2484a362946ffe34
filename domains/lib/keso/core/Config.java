package keso.core;

import jino.vm.Inline;
import jino.vm.VM;

/**
 * The {@code property} nodes of the caller's domain. With a constant name, each getter is a compile-time constant.
 *
 * <p>Numbers convert as by a cast, and {@code #true} is 1. Text counts as the boolean, number, size (in bytes) or
 * duration (in nanoseconds) that it spells. Other text is seen only by {@link #getString}. A getter that finds no
 * value returns its {@code fallback}.
 */
public final class Config {
    private Config() {}

    @Inline
    public static int getInt(String name, int fallback) {
        return (int) getLong(name, fallback);
    }

    @Inline
    public static long getLong(String name, long fallback) {
        int row = VM.find("property.long", name);
        return row < 0 ? fallback : VM.numbers("property.long")[row];
    }

    @Inline
    public static boolean getBoolean(String name, boolean fallback) {
        return getLong(name, fallback ? 1 : 0) != 0;
    }

    @Inline
    public static float getFloat(String name, float fallback) {
        int row = VM.find("property.float", name);
        return row < 0 ? fallback : VM.bitsToFloat((int) VM.numbers("property.float")[row]);
    }

    @Inline
    public static double getDouble(String name, double fallback) {
        int row = VM.find("property.double", name);
        return row < 0 ? fallback : VM.bitsToDouble(VM.numbers("property.double")[row]);
    }

    @Inline
    public static String getString(String name, String fallback) {
        int row = VM.find("property", name);
        return row < 0 ? fallback : VM.texts("property")[row];
    }
}
