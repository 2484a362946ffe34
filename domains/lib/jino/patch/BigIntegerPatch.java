package jino.patch;

import java.math.BigInteger;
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
}
