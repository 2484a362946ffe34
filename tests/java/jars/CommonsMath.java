// jino: classpath "/usr/share/java/commons-math3.jar"
// jino: targets "mps2-an386"
// jino: optimize "size"
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.fraction.Fraction;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.FastMath;

/** Debian's commons-math3 jar, unchanged. */
public class CommonsMath {
    public static void main(String[] args) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(new double[][] {{4, 1, 2}, {1, 3, 0}, {2, 0, 5}});
        LUDecomposition lu = new LUDecomposition(matrix);
        System.out.println(lu.getDeterminant() + " " + lu.getSolver().getInverse());

        MersenneTwister random = new MersenneTwister(42);
        SummaryStatistics statistics = new SummaryStatistics();
        SimpleRegression regression = new SimpleRegression();
        double[] signal = new double[64];
        for (int i = 0; i < signal.length; i++) {
            signal[i] = FastMath.sin(i * FastMath.PI / 4) + 0.1 * random.nextGaussian();
            statistics.addValue(signal[i]);
            regression.addData(i, signal[i] + i);
        }
        Complex[] spectrum = new FastFourierTransformer(DftNormalization.STANDARD).transform(signal, TransformType.FORWARD);
        System.out.println(spectrum[8] + " " + statistics.getVariance() + " " + regression.getSlope());

        System.out.println(new BrentSolver().solve(100, x -> FastMath.cos(x) - x, 0, 1));
        System.out.println(new SimpsonIntegrator().integrate(10_000, FastMath::exp, 0, 1));
        System.out.println(new Fraction(3.14159265, 1000).add(new Fraction(1, 7)));
        try {
            matrix.operate(new double[1234]);
        } catch (IllegalArgumentException e) {
            System.out.println(e);
        }
    }
}
