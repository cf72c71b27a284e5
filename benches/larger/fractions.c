#include <stdio.h>
#include <stdlib.h>
enum { N = 5 };
typedef struct { long long num, den; } Fraction;
static long long seed = 41;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static long long gcd(long long p, long long q) { while (q) { long long r = p % q; p = q; q = r; } return p; }
static Fraction fraction(long long num, long long den) {
    long long common = gcd(llabs(num), llabs(den));
    if (den < 0) common = -common;
    return (Fraction){num / common, den / common};
}
static Fraction subtract(Fraction p, Fraction q) { return fraction(p.num * q.den - q.num * p.den, p.den * q.den); }
static Fraction multiply(Fraction p, Fraction q) { return fraction(p.num * q.num, p.den * q.den); }
static Fraction divide(Fraction p, Fraction q) { return fraction(p.num * q.den, p.den * q.num); }
static Fraction determinant(Fraction m[N][N]) {
    Fraction product = {1, 1};
    for (int c = 0; c < N; c++) {
        int pivot = c;
        while (pivot < N && m[pivot][c].num == 0) pivot++;
        if (pivot == N) return (Fraction){0, 1};
        if (pivot != c) {
            for (int k = 0; k < N; k++) { Fraction old = m[c][k]; m[c][k] = m[pivot][k]; m[pivot][k] = old; }
            product.num = -product.num;
        }
        product = multiply(product, m[c][c]);
        for (int r = c + 1; r < N; r++) {
            Fraction factor = divide(m[r][c], m[c][c]);
            for (int k = c; k < N; k++) m[r][k] = subtract(m[r][k], multiply(factor, m[c][k]));
        }
    }
    return product;
}
int main(void) {
    int matrices; long long total = 0; Fraction m[N][N];
    if (scanf("%d", &matrices) != 1) return 1;
    while (matrices--) {
        for (int r = 0; r < N; r++) for (int c = 0; c < N; c++) m[r][c] = (Fraction){draw(7) - 3, 1};
        total += llabs(determinant(m).num);
    }
    printf("%lld\n", total);
}
