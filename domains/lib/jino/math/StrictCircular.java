package jino.math;

import jino.vm.Immutable;

/** Sine, cosine and tangent with the fdlibm approximations. The order of operations fixes the last bit. */
public final class StrictCircular {
    private static final int TANGENT = -1;

    /** Three pairs: the next 33 bits of pi/2, and all that follows them. */
    @Immutable
    private static final double[] HALF_PI_PARTS = {
        1.57079632673412561417e+00, 6.07710050650619224932e-11, 6.07710050630396597660e-11,
        2.02226624879595063154e-21, 2.02226624871116645580e-21, 8.47842766036889956997e-32,
    };

    @Immutable
    private static final double[] SINE = {
        8.33333333332248946124e-03, -1.98412698298579493134e-04, 2.75573137070700676789e-06,
        -2.50507602534068634195e-08, 1.58969099521155010221e-10,
    };

    @Immutable
    private static final double[] COSINE = {
        4.16666666666666019037e-02, -1.38888888888741095749e-03, 2.48015872894767294178e-05,
        -2.75573143513906633035e-07, 2.08757232129817482790e-09, -1.13596475577881948265e-11,
    };

    @Immutable
    private static final double[] TANGENT_ODD = {
        1.33333333333201242699e-01, 2.18694882948595424599e-02, 3.59207910759131235356e-03,
        5.88041240820264096874e-04, 7.81794442939557092300e-05, -1.85586374855275456654e-05,
    };

    @Immutable
    private static final double[] TANGENT_EVEN = {
        5.39682539762260521377e-02, 8.86323982359930005737e-03, 1.45620945432529025516e-03,
        2.46463134818469906812e-04, 7.14072491382608190305e-05, 2.59073051863633712884e-05,
    };

    private StrictCircular() {}

    public static double sin(double x) {
        return Binary.highWord(x) < 0 ? -reduce(-x, 0) : reduce(x, 0);
    }

    public static double cos(double x) {
        return reduce(x < 0 ? -x : x, 1);
    }

    public static double tan(double x) {
        return Binary.highWord(x) < 0 ? -reduce(-x, TANGENT) : reduce(x, TANGENT);
    }

    /** The tangent, or the sine after {@code function} more quarter turns, of a value that is not negative. */
    private static double reduce(double x, int function) {
        int word = Binary.magnitudeWord(x);
        if (word <= 0x3FE921FB) {
            return function == 0 ? sine(x) : evaluate(x, 0, 0, function);
        }
        if (word > 0x413921FB) {
            return word >= Circular.NOT_FINITE ? Binary.invalid(x) : reduceLarge(x, function);
        }
        int quadrant = (int) (x * 6.36619772367581382433e-01 + 0.5);
        double rest = x - quadrant * HALF_PI_PARTS[0];
        double excess = quadrant * HALF_PI_PARTS[1];
        if (quadrant >= 32 || word == Binary.highWord(quadrant * (Math.PI / 2))) {
            // Each further part of pi/2 is needed only if the bits so far have cancelled.
            for (int part = 2; part <= 4 && lostBits(word, rest - excess) > (part == 2 ? 16 : 49); part += 2) {
                double before = rest;
                double step = quadrant * HALF_PI_PARTS[part];
                rest -= step;
                excess = quadrant * HALF_PI_PARTS[part + 1] - (before - rest - step);
            }
        }
        double head = rest - excess;
        return evaluate(head, rest - head - excess, quadrant, function);
    }

    private static int lostBits(int word, double remainder) {
        return (word >> 20) - (Binary.magnitudeWord(remainder) >> 20);
    }

    private static double reduceLarge(double x, int function) {
        long phase = Circular.phase(x, 0);
        boolean negative = phase << 2 < 0;
        int last = LargeAngle.lastColumn(x, negative);
        double head = 0;
        for (int column = last; column >= LargeAngle.FIRST_COLUMN; column--) {
            head += LargeAngle.term(x, negative, last, column);
        }
        double tail = -head;
        for (int column = LargeAngle.FIRST_COLUMN; column <= last; column++) {
            tail += LargeAngle.term(x, negative, last, column);
        }
        int quadrant = Circular.quadrant(phase);
        return negative ? evaluate(-head, -tail, quadrant, function) : evaluate(head, tail, quadrant, function);
    }

    private static double evaluate(double head, double tail, int quadrant, int function) {
        if (function == TANGENT) {
            boolean inverted = (quadrant & 1) != 0;
            return head < 0 ? -tangent(-head, -tail, inverted) : tangent(head, tail, inverted);
        }
        quadrant += function;
        double result = (quadrant & 1) == 0 ? sine(head, tail) : cosine(head, tail);
        return (quadrant & 2) == 0 ? result : -result;
    }

    private static double sine(double x) {
        double z = x * x;
        return x + z * x * (-1.66666666666666324348e-01 + z * Polynomial.at(z, SINE));
    }

    private static double sine(double x, double tail) {
        if (Binary.magnitudeWord(x) < Circular.TINY) {
            return x;
        }
        double z = x * x;
        double cube = z * x;
        return x - (z * (0.5 * tail - cube * Polynomial.at(z, SINE)) - tail + cube * 1.66666666666666324348e-01);
    }

    private static double cosine(double x, double tail) {
        int word = Binary.magnitudeWord(x);
        double z = x * x;
        // An exact part of z/2, taken from both terms so that their difference rounds less.
        double part = word < 0x3FD33333 ? 0 : word > 0x3FE90000 ? 0.28125 : Binary.fromHighWord(word - 0x00200000);
        return 1 - part - (0.5 * z - part - (z * (z * Polynomial.at(z, COSINE)) - x * tail));
    }

    /** The tangent, or minus its reciprocal, of a value that is not negative. */
    private static double tangent(double x, double tail, boolean inverted) {
        int word = Binary.magnitudeWord(x);
        if (word < 0x3E300000) {
            return inverted ? negativeReciprocal(x, tail) : x;
        }
        boolean reflected = word >= 0x3FE59428;
        if (reflected) {
            x = Math.PI / 4 - x + (3.06161699786838301793e-17 - tail);
            tail = 0;
        }
        double z = x * x;
        double cube = z * x;
        double series = Polynomial.at(z * z, TANGENT_ODD) + z * Polynomial.at(z * z, TANGENT_EVEN);
        double rest = tail + z * (cube * series + tail) + 3.33333333333334091986e-01 * cube;
        double sum = x + rest;
        if (reflected) {
            double unit = inverted ? -1 : 1;
            return unit - 2 * (x - (sum * sum / (sum + unit) - rest));
        }
        return inverted ? negativeReciprocal(x, rest) : sum;
    }

    private static double negativeReciprocal(double x, double rest) {
        double head = Binary.head(x + rest);
        double estimate = -1 / (x + rest);
        double coarse = Binary.head(estimate);
        return coarse + estimate * (1 + coarse * head + coarse * (rest - (head - x)));
    }
}
