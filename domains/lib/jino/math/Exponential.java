package jino.math;

import jino.vm.Immutable;
import jino.vm.VM;

/** Powers of e and of two in fixed point, with a relative error near 2^-62 before the final rounding. */
public final class Exponential {
    /** The 32 bits of the logarithm of two that follow {@link Fixed#LN2}. */
    private static final long LN2_TAIL = 0xC9E3B398L;

    /** Two to the power of i / 16, unsigned Q63. */
    @Immutable
    private static final long[] SIXTEENTHS = {
        0x8000000000000000L, 0x85AAC367CC487B15L, 0x8B95C1E3EA8BD6E7L, 0x91C3D373AB11C336L, 0x9837F0518DB8A96FL,
        0x9EF5326091A111AEL, 0xA5FED6A9B15138EAL, 0xAD583EEA42A14AC6L, 0xB504F333F9DE6484L, 0xBD08A39F580C36BFL,
        0xC5672A115506DADDL, 0xCE248C151F8480E4L, 0xD744FCCAD69D6AF4L, 0xE0CCDEEC2A94E111L, 0xEAC0C6E7DD24392FL,
        0xF5257D152486CC2CL,
    };

    private Exponential() {}

    public static double exp(double x) {
        if (Binary.magnitudeWord(x) >= 0x40880000) {
            return x < 0 ? 0 : x * Double.POSITIVE_INFINITY;
        }
        int steps = nearest(x * (16 / 0.6931471805599453));
        // Both terms wrap around, but their difference is small and so comes out right.
        return scaled(steps, Fixed.of(x, 68) - (steps * Fixed.LN2 + (steps * LN2_TAIL >> 32)));
    }

    /** Two to the power of {@code head + tail}. The tail is below 2^-6, and the sum within the range of doubles. */
    static double exp2(double head, double tail) {
        int steps = nearest((head + tail) * 16);
        long rest = Fixed.of(head, 67) + Fixed.of(tail, 67) - ((long) steps << 63);
        return scaled(steps, Fixed.signedTimes(rest, Fixed.LN2) << 1);
    }

    private static int nearest(double value) {
        return (int) VM.doubleToBits(value + 0x1.8p52);
    }

    /** 2^(steps / 16) times e^rest, where the rest is signed Q68. */
    private static double scaled(int steps, long rest) {
        long sum = 0;
        for (int i = 7; i >= 0; i--) {
            sum = Fixed.signedTimes(rest, Fixed.INVERSE_FACTORIALS[i] + sum) >> 4;
        }
        long growth = rest + Math.multiplyHigh(rest, sum);
        long base = SIXTEENTHS[steps & 15];
        return Binary.toDouble(base + (Fixed.signedTimes(growth, base) + 8 >> 4), (steps >> 4) - 63);
    }
}
