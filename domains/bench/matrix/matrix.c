/* The twin of Matrix.java. */
#include <math.h>

#include "bench.h"

enum { ORDER = 24, ROUNDS = 60 };

typedef float Matrix[ORDER][ORDER];

static void fill(Matrix matrix, Xorshift *random) {
    for (int i = 0; i < ORDER; i++) {
        for (int j = 0; j < ORDER; j++) {
            matrix[i][j] = random_signal(random);
        }
    }
}

static void multiply(Matrix a, Matrix b, Matrix product) {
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

static float determinant(Matrix matrix) {
    float result = 1;
    for (int column = 0; column < ORDER; column++) {
        int pivot = column;
        for (int i = column + 1; i < ORDER; i++) {
            if (fabsf(matrix[i][column]) > fabsf(matrix[pivot][column])) {
                pivot = i;
            }
        }
        if (pivot != column) {
            for (int j = column; j < ORDER; j++) {
                float swapped = matrix[pivot][j];
                matrix[pivot][j] = matrix[column][j];
                matrix[column][j] = swapped;
            }
            result = -result;
        }
        result *= matrix[column][column];
        for (int i = column + 1; i < ORDER; i++) {
            float factor = matrix[i][column] / matrix[column][column];
            for (int j = column; j < ORDER; j++) {
                matrix[i][j] -= factor * matrix[column][j];
            }
        }
    }
    return result;
}

int32_t run(int32_t seed) {
    static Matrix a, b, product;
    Xorshift random = {seed};
    uint32_t checksum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        fill(a, &random);
        fill(b, &random);
        multiply(a, b, product);
        checksum = 31 * checksum + float_bits(determinant(product));
    }
    return (int32_t)checksum;
}
