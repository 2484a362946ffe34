package jino.math;

/** Horner's rule, as a loop because each software operation on doubles costs a call. */
final class Polynomial {
    private Polynomial() {}

    /** c[0] + x (c[1] + x (...)). */
    static double at(double x, double[] c) {
        double sum = c[c.length - 1];
        for (int i = c.length - 2; i >= 0; i--) {
            sum = c[i] + x * sum;
        }
        return sum;
    }
}
