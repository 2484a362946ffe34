package jino.text;

import jino.vm.Inline;
import jino.vm.Settings;
import jino.vm.VM;

/**
 * The shortest decimal, of at least two digits, that reads back as a given binary value.
 *
 * <p>The choice among candidates follows Giulietti, "The Schubfach way to render doubles", but the scaling is exact
 * and needs no table. A value is {@code significand * 2^exponent}, and is {@code lopsided} if its lower neighbour is
 * nearer than its upper one. The result is {@code digits(...) * 10^scale(...)}.
 *
 * <p>JDK 17 and 18 print surplus digits for some values, mostly large integers. So does a program that is linked
 * with one of them, unless the property {@code jino.jdk17Digits} says otherwise.
 */
final class Shortest {
    private Shortest() {}

    static int scale(long significand, int exponent, boolean lopsided) {
        if (likeJdk17() && isLong(significand, exponent)) {
            return 0;
        }
        // The largest power of ten that is no wider than the interval of values that read back as this one.
        int narrowing = !lopsided ? 0 : likeJdk17() ? 315653 : 131008;
        int scale = exponent * 315653 - narrowing >> 20;
        return significand < 10 && Natural.scaleToOdd(significand, exponent, -scale) < 10 ? scale - 1 : scale;
    }

    static long digits(long significand, int exponent, boolean lopsided, int scale) {
        if (likeJdk17() && isLong(significand, exponent)) {
            return roundedLong(significand, exponent);
        }
        // In quarters of a unit, and rounded to odd, so that comparing with an even number is exact.
        long quarters = significand << 2;
        long value = Natural.scaleToOdd(quarters, exponent, -scale);
        int open = likeJdk17() ? 1 : (int) significand & 1;
        long lowest = Natural.scaleToOdd(quarters - (lopsided ? 1 : 2), exponent, -scale) + open;
        long highest = Natural.scaleToOdd(quarters + (lopsided && likeJdk17() ? 1 : 2), exponent, -scale) - open;
        long below = value >> 2;
        if (below >= 100) {
            long shorter = Digits.tenth(below) * 10;
            if (lowest <= shorter << 2) {
                return shorter;
            }
            if (shorter + 10 << 2 <= highest) {
                return shorter + 10;
            }
        }
        boolean belowFits = lowest <= below << 2;
        boolean aboveFits = below + 1 << 2 <= highest;
        boolean aboveIsNearer = (value & 3) + (below & 1) > 2;
        return aboveFits && (aboveIsNearer || !belowFits) ? below + 1 : below;
    }

    @Inline
    private static boolean likeJdk17() {
        int row = VM.find("property", "jino.jdk17Digits");
        return row < 0 ? Settings.javaRelease() < 19 : VM.numbers("property")[row] != 0;
    }

    private static boolean isLong(long significand, int exponent) {
        return exponent >= 0 && exponent < Long.numberOfLeadingZeros(significand);
    }

    /** The integer, rounded half up to the largest power of ten within a quarter of its last bit. */
    private static long roundedLong(long significand, int exponent) {
        long unit = 1;
        while (unit * 10 <= 1L << exponent >> 2) {
            unit *= 10;
        }
        return ((significand << exponent) + unit / 2) / unit * unit;
    }
}
