/* Multiplies two 600 x 600 matrices, each an array of rows. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static double **new_matrix(int64_t n)
{
    double **rows = malloc(n * sizeof *rows);
    for (int64_t i = 0; i < n; i++)
        rows[i] = calloc(n, sizeof **rows);
    return rows;
}

int main(void)
{
    int64_t n = 600;
    double **a = new_matrix(n), **b = new_matrix(n), **c = new_matrix(n), total = 0;
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = 0; j < n; j++) {
            a[i][j] = (i - j) * 0.5;
            b[i][j] = (i + j) * 0.25;
        }
    for (int64_t i = 0; i < n; i++) {
        for (int64_t j = 0; j < n; j++) {
            double sum = 0;
            for (int64_t k = 0; k < n; k++)
                sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
        total += c[i][n - 1 - i];
    }
    printf("%" PRId64 "\n", (int64_t)total);
}
