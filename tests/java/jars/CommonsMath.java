// jino: classpath "/usr/share/java/commons-math3.jar"
// jino: domain missing="throw"
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.fraction.Fraction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Debian's unchanged commons-math3 solves, fits and transforms. Its messages need resource bundles, and stay unread. */
public class CommonsMath {
    static void show(String label, double... values) {
        StringBuilder line = new StringBuilder(label);
        for (double value : values) {
            line.append(' ').append(Long.toHexString(Double.doubleToLongBits(value)));
        }
        System.out.println(line);
    }

    static RealVector solve(double[][] matrix, double... right) {
        return new LUDecomposition(new Array2DRowRealMatrix(matrix)).getSolver().solve(new ArrayRealVector(right));
    }

    public static void main(String[] args) {
        show("linear", solve(new double[][] {{2, 3, -2}, {-1, 7, 6}, {4, -3, -5}}, 1, -2, 1).toArray());
        try {
            solve(new double[][] {{1, 2}, {2, 4}}, 1, 1);
        } catch (SingularMatrixException e) {
            System.out.println("singular");
        }
        PolynomialFunction cubic = new PolynomialFunction(new double[] {-5, -2, 0, 1});
        show("root", new BrentSolver(1e-12).solve(100, cubic, 2, 3));
        show("integral", new SimpsonIntegrator().integrate(10_000, x -> 4 / (1 + x * x), 0, 1));

        MersenneTwister random = new MersenneTwister(2024);
        SimpleRegression regression = new SimpleRegression();
        double[] samples = new double[64];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = 0.5 * i + random.nextGaussian();
            regression.addData(i, samples[i]);
        }
        show("regression", regression.getSlope(), regression.getIntercept(), regression.getR());
        Complex[] spectrum = new FastFourierTransformer(DftNormalization.STANDARD).transform(samples, TransformType.FORWARD);
        show("spectrum", spectrum[0].getReal(), spectrum[1].abs(), spectrum[5].getArgument());
        System.out.println("fraction " + new Fraction(3.14159265, 1000).add(new Fraction(1, 7)));
    }
}
