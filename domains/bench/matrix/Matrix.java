package bench;

/** Matrix products and Gaussian elimination, on arrays of rows. */
public final class Matrix {
    private static final int ORDER = 24;
    private static final int ROUNDS = 60;

    private Matrix() {}

    public static void main(String[] args) {
        Harness.measure(args, Matrix::run);
    }

    static int run(int seed) {
        Xorshift random = new Xorshift(seed);
        float[][] a = new float[ORDER][ORDER];
        float[][] b = new float[ORDER][ORDER];
        float[][] product = new float[ORDER][ORDER];
        int checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            fill(a, random);
            fill(b, random);
            multiply(a, b, product);
            checksum = 31 * checksum + Float.floatToRawIntBits(determinant(product));
        }
        return checksum;
    }

    private static void fill(float[][] matrix, Xorshift random) {
        for (float[] row : matrix) {
            for (int j = 0; j < row.length; j++) {
                row[j] = random.signal();
            }
        }
    }

    private static void multiply(float[][] a, float[][] b, float[][] product) {
        for (int i = 0; i < ORDER; i++) {
            for (int j = 0; j < ORDER; j++) {
                float sum = 0;
                for (int k = 0; k < ORDER; k++) {
                    sum += a[i][k] * b[k][j];
                }
                product[i][j] = sum;
            }
        }
    }

    /** Leaves the matrix in triangular form. */
    private static float determinant(float[][] matrix) {
        float determinant = 1;
        for (int column = 0; column < ORDER; column++) {
            int pivot = column;
            for (int i = column + 1; i < ORDER; i++) {
                if (Math.abs(matrix[i][column]) > Math.abs(matrix[pivot][column])) {
                    pivot = i;
                }
            }
            if (pivot != column) {
                for (int j = column; j < ORDER; j++) {
                    float swapped = matrix[pivot][j];
                    matrix[pivot][j] = matrix[column][j];
                    matrix[column][j] = swapped;
                }
                determinant = -determinant;
            }
            determinant *= matrix[column][column];
            for (int i = column + 1; i < ORDER; i++) {
                float factor = matrix[i][column] / matrix[column][column];
                for (int j = column; j < ORDER; j++) {
                    matrix[i][j] -= factor * matrix[column][j];
                }
            }
        }
        return determinant;
    }
}
