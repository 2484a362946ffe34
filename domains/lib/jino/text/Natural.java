package jino.text;

/** A growing natural number for exact conversions. Its limbs have 16 bits, so that no step divides longs. */
final class Natural {
    /** Keeps a limb times a factor, plus a carry, within an int. */
    private static final int MAX_FACTOR = 1 << 15;

    private char[] limbs = new char[12];
    private int length;
    private boolean inexact;

    /**
     * The integer part of value * 2^twos * 10^tens, with its lowest bit set if a fraction was dropped. The value is not
     * negative and the result fits. Everyday magnitudes allocate nothing.
     */
    static long scaleToOdd(long value, int twos, int tens) {
        int shift = -twos - tens;
        if (tens < 0 || tens > 27 || shift >= 64) {
            Natural number = new Natural();
            for (; value != 0; value >>>= 16) {
                number.limbs[number.length++] = (char) value;
            }
            return number.scaleToOdd(twos, tens);
        }
        long power = 1;
        for (int i = 0; i < tens; i++) {
            power *= 5;
        }
        long low = value * power;
        if (shift <= 0) {
            return low << -shift;
        }
        return Math.unsignedMultiplyHigh(value, power) << -shift | low >>> shift | (low << -shift == 0 ? 0 : 1);
    }

    /** The same for this number, which it uses up. */
    long scaleToOdd(int twos, int tens) {
        // All multiplications come before the divisions, which then round only once.
        scale(5, tens, false);
        scale(2, twos + tens, false);
        scale(2, -twos - tens, true);
        scale(5, -tens, true);
        long result = 0;
        for (int i = length - 1; i >= 0; i--) {
            result = result << 16 | limbs[i];
        }
        return inexact ? result | 1 : result;
    }

    int bitLength() {
        return length == 0 ? 0 : 16 * length + 16 - Integer.numberOfLeadingZeros(limbs[length - 1]);
    }

    void multiplyAdd(int factor, int addend) {
        int carry = addend;
        for (int i = 0; i < length; i++) {
            carry += limbs[i] * factor;
            limbs[i] = (char) carry;
            carry >>>= 16;
        }
        if (carry != 0) {
            if (length == limbs.length) {
                char[] grown = new char[2 * length];
                System.arraycopy(limbs, 0, grown, 0, length);
                limbs = grown;
            }
            limbs[length++] = (char) carry;
        }
    }

    private void divide(int divisor) {
        int rest = 0;
        for (int i = length - 1; i >= 0; i--) {
            rest = rest << 16 | limbs[i];
            limbs[i] = (char) (rest / divisor);
            rest %= divisor;
        }
        inexact |= rest != 0;
        if (length > 0 && limbs[length - 1] == 0) {
            length--;
        }
    }

    /** Multiplies or divides by a power of the base, unless the count is negative. */
    private void scale(int base, int count, boolean down) {
        while (count > 0) {
            int factor = 1;
            for (; count > 0 && factor * base <= MAX_FACTOR; count--) {
                factor *= base;
            }
            if (down) {
                divide(factor);
            } else {
                multiplyAdd(factor, 0);
            }
        }
    }
}
