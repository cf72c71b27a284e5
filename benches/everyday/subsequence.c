#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *strand(int64_t length, int64_t seed)
{
    char *result = calloc(length + 1, 1);
    for (int64_t i = 0; i < length; i++) {
        seed = seed * 16807 % 2147483647;
        result[i] = "ACGT"[seed / 64 % 4];
    }
    return result;
}

static int64_t larger(int64_t x, int64_t z) { return x > z ? x : z; }

static int64_t common(const char *one, const char *other)
{
    int64_t rows = strlen(one), columns = strlen(other);
    int64_t **table = malloc((rows + 1) * sizeof *table);
    for (int64_t i = 0; i <= rows; i++)
        table[i] = calloc(columns + 1, sizeof **table);
    for (int64_t i = 1; i <= rows; i++)
        for (int64_t j = 1; j <= columns; j++)
            table[i][j] = one[i - 1] == other[j - 1] ? table[i - 1][j - 1] + 1 : larger(table[i - 1][j], table[i][j - 1]);
    int64_t result = table[rows][columns];
    for (int64_t i = 0; i <= rows; i++)
        free(table[i]);
    free(table);
    return result;
}

int main(void)
{
    long long n, total = 0;
    if (scanf("%lld", &n) != 1)
        return 1;
    for (int round = 1; round <= 150; round++) {
        char *one = strand(n, round), *other = strand(n, round + 1000);
        total += common(one, other);
        free(one);
        free(other);
    }
    printf("%lld\n", total);
}
