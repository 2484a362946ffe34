package jino.patch;

import java.math.BigInteger;
import jino.vm.Original;
import jino.vm.Replaces;

/** Does without the cache of powers for printing, which would live in RAM and never shrink. */
@Replaces("java.math.BigInteger")
final class BigIntegerPatch {
    private static BigInteger getRadixConversionCache(int radix, int exponent) {
        BigInteger power = BigInteger.valueOf(radix);
        for (int i = 0; i < exponent; i++) {
            power = power.multiply(power);
        }
        return power;
    }

    // From JDK 19 on, Toom-Cook multiplication runs as fork-join tasks. Karatsuba's method gives the same products.

    private static BigInteger multiplyToomCook3(BigInteger a, BigInteger b, boolean parallel, int depth) {
        return multiplyKaratsuba(a, b);
    }

    private BigInteger squareToomCook3(boolean parallel, int depth) {
        return squareKaratsuba();
    }

    @Original
    private static native BigInteger multiplyKaratsuba(BigInteger a, BigInteger b);

    @Original
    private native BigInteger squareKaratsuba();
}
